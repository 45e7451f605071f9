// The whole reference of ASSAY_LANGUAGE. The input is a choice of stage and dialect, and then the program, its
// standard input, its arguments, and the name and content of each of its files.

#include "conformance/oracle/in_process.hpp"
#include "conformance/suite/suite.hpp"
#include "fuzz/targets/support/pieces.hpp"
#include "fuzz/targets/support/repository.hpp"
#include "fuzz/targets/support/target.hpp"

#include ASSAY_INTERPRETER_HEADER

namespace assay::fuzz {
namespace {

using reference::Diagnostic;
using reference::Phase;
using reference::ASSAY_LANGUAGE::interpreter;

constexpr std::int64_t step_budget = 5000;

const Language& language() { return language_named(interpreter().description().name); }

Input take_input(Pieces& pieces) {
  Input input{.program = pieces.text(), .args = {"{}"}, .standard_input = pieces.text()};
  const std::string arguments = pieces.text();
  for (const std::string_view word : split_lines(arguments)) input.args.emplace_back(word);
  while (!pieces.empty()) {
    const std::string name = pieces.text();
    input.files[name] = pieces.text();
  }
  input.files.erase(program_file_name(language().extension));
  return input;
}

Words texts_of(Input input) {
  std::erase(input.args, "{}");
  Words texts{std::string(input.program.view()), input.standard_input, join(input.args, "\n")};
  for (const auto& [name, content] : input.files) texts.insert(texts.end(), {name, content});
  while (texts.size() > 1 && texts.back().empty()) texts.pop_back();
  return texts;
}

bool has_ended(const Observation& seen) { return seen.ending == Ending::Exited; }

bool are_alike(const Observation& one, const Observation& other) {
  return one.ending == other.ending && one.status == other.status && one.output == other.output &&
         one.errors == other.errors && one.files == other.files;
}

std::string both(const Observation& one, const Observation& other) {
  return concat(one.output, one.errors, "\n-- against --\n", other.output, other.errors);
}

void check_repeats(const TracedRun& run, const Setting& setting, const Input& input) {
  const TracedRun again = trace_run(interpreter(), setting, input, step_budget);
  require(are_alike(run.seen, again.seen) && run.reached == again.reached && run.steps == again.steps,
          "a run repeats exactly", both(run.seen, again.seen));
}

void check_tracing(const TracedRun& run, const Setting& setting, const Input& input) {
  const Observation plain = observe_in_process(interpreter(), setting, input, step_budget);
  require(are_alike(run.seen, plain), "tracing changes nothing", both(run.seen, plain));
  for (const std::string& id : run.reached) {
    require(language().spec.find_obligation(id) != nullptr, "the specification lists each traced obligation", id);
  }
}

void check_diagnostics(const TracedRun& run, const Input& input) {
  require((run.seen.status == 0) == run.outcome.faults.empty(), "the exit status tells of a fault");
  require(printable_lines(run.seen.errors) == run.seen.errors, "standard error is printable", run.seen.errors);
  for (const Diagnostic& fault : run.outcome.faults) {
    const Specification& spec = language().spec;
    require(spec.find_obligation(fault.obligation) != nullptr || spec.find_rule(fault.obligation) != nullptr,
            "the specification lists what a diagnostic cites", fault.obligation);
    require(fault.offset <= input.program->size(), "a diagnostic's place is inside the text", fault.message);
    require(!fault.message.empty() && printable(fault.message) == fault.message,
            "a diagnostic's message is one printable line", fault.message);
  }
}

void check_phases(const TracedRun& checked, const TracedRun& ran, const Setting& setting, const Input& input) {
  if (!has_ended(checked.seen)) return;
  require(checked.seen.files == input.files, "check writes no file");
  if (checked.outcome.faults.empty()) {
    require(checked.seen.output.empty(), "check prints nothing for a program that it accepts", checked.seen.output);
    for (const Diagnostic& fault : ran.outcome.faults) {
      require(fault.phase != Phase::Syntax && fault.phase != Phase::Static,
              "a program that check accepts meets no syntax or static error in run", fault.message);
    }
  } else if (checked.outcome.faults.front().phase != Phase::Usage) {
    // A dialect may put its messages on standard output.
    require(are_alike(checked.seen, ran.seen) && (ran.seen.output.empty() || setting.dialect != default_dialect),
            "run prints nothing but the same diagnostics for a program that check rejects",
            both(checked.seen, ran.seen));
  }
}

}  // namespace

void check_properties(std::string_view bytes) {
  static const std::vector<Setting> settings = settings_of(language());
  Pieces pieces(bytes);
  const Setting& setting = pieces.one_of(settings);
  const Input input = take_input(pieces);

  const TracedRun run = trace_run(interpreter(), setting, input, step_budget);
  check_diagnostics(run, input);
  check_tracing(run, setting, input);
  check_repeats(run, setting, input);
  if (setting.stage.name != "run") return;
  const Setting checking{language(), language().stage("check"), setting.dialect};
  check_phases(trace_run(interpreter(), checking, input, step_budget), run, setting, input);
}

Words make_seeds() {
  const std::vector<Setting> settings = settings_of(language());
  Words seeds;
  for (const CaseDefinition& given : load_suite(language())) {
    std::vector<std::size_t> fitting;
    for (std::size_t index = 0; index < settings.size(); ++index) {
      const Setting& setting = settings[index];
      if (contains(given.stages, setting.stage.name) && applies_to(given, setting.dialect)) fitting.push_back(index);
    }
    // The cases take turns at their settings, since one seed for each would only slow the start.
    seeds.push_back(join_pieces({fitting.at(seeds.size() % fitting.size())}, texts_of(given.input)));
  }
  return seeds;
}

}  // namespace assay::fuzz
