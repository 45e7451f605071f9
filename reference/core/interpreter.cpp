#include "reference/core/interpreter.hpp"

#include <algorithm>
#include <new>
#include <optional>

#include "reference/core/text.hpp"

namespace assay::reference {
namespace {

[[noreturn]] void refuse_word(Obligation obligation, const std::string& word, std::string message) {
  throw Rejection(Diagnostic{Phase::Usage, obligation, 0, std::move(message), word});
}

std::string list_flags(const Stage& stage) {
  std::vector<std::string_view> flags = stage.flags;
  if (!stage.text_flag.empty()) flags.push_back(stage.text_flag);
  flags.emplace_back("--dialect");
  return join(flags, ", ");
}

ExitStatus status_for(const Diagnostic& fault, const Stage& stage) {
  if (fault.obligation == stage.obligations.cannot_open) return ExitStatus::CannotOpen;
  if (fault.phase == Phase::Usage) return ExitStatus::Usage;
  return fault.phase == Phase::Dynamic ? ExitStatus::DynamicError : ExitStatus::FaultyProgram;
}

}  // namespace

const Stage& Description::stage(std::string_view stage_name) const {
  const auto found = std::ranges::find(stages, stage_name, &Stage::name);
  if (found == stages.end()) throw std::out_of_range(concat(name, " has no stage ", quote(stage_name)));
  return *found;
}

bool Session::has_flag(std::string_view flag) const { return std::ranges::find(arguments, flag) != arguments.end(); }

Outcome Interpreter::run(Session& session) const {
  Source source;
  Outcome outcome;
  try {
    source = load(session);
    execute(source, session);
  } catch (const Rejection& rejection) {
    outcome.faults = rejection.faults();
  } catch (const std::bad_alloc&) {
    outcome.faults = {{Phase::Dynamic, "D5", 0, "the program needs more memory than the system allows"}};
  }

  session.host.flush();
  for (const Diagnostic& fault : outcome.faults) {
    session.trace.note_if(fault.obligation != rule_of(fault.obligation), fault.obligation);
    report(fault, source, session);
  }
  session.host.flush();

  if (!outcome.faults.empty()) {
    outcome.status = status_for(outcome.faults.front(), description_.stage(session.stage));
    outcome.line = source.place_of(outcome.faults.front().offset).line;
  }
  return outcome;
}

Source Interpreter::load(Session& session) const {
  const Stage& stage = description_.stage(session.stage);
  std::optional<std::string> file;
  std::optional<std::string> text;
  for (auto word = session.arguments.begin(); word != session.arguments.end(); ++word) {
    const bool gives_text = !stage.text_flag.empty() && *word == stage.text_flag;
    if (word->starts_with('-') && !gives_text) {
      if (std::ranges::find(stage.flags, *word) != stage.flags.end()) continue;
      refuse_word(stage.obligations.invalid_flag, *word,
                  concat("unknown flag ", quote(*word), "; ", stage.name, " takes ", list_flags(stage)));
    }
    if (file || text) {
      if (!stage.takes_operands) {
        refuse_word(stage.obligations.too_many_files, *word, concat(quote(*word), " would be a second program"));
      }
      session.operands.push_back(*word);
    } else if (!gives_text) {
      file = *word;
    } else if (word + 1 == session.arguments.end()) {
      refuse_word(stage.obligations.invalid_flag, *word, concat(*word, " needs the program's text after it"));
    } else {
      text = *++word;
    }
  }

  if (text) return {"<argument>", std::move(*text)};
  const std::string name = file.value_or("<stdin>");
  session.trace.note_if(!file, stage.obligations.standard_input);
  try {
    Host& host = session.host;
    return {name, file ? host.read_file(name, max_source_bytes) : host.take_all_input(max_source_bytes)};
  } catch (const FileError& error) {
    refuse_word(stage.obligations.cannot_open, name, concat("cannot read ", printable(name), ": ", error.what()));
  }
}

void Interpreter::report(const Diagnostic& fault, const Source& source, Session& session) const {
  session.host.write_error(render(fault, source));
}

}  // namespace assay::reference
