#include "reference/core/command.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

#include "reference/core/system_host.hpp"
#include "reference/core/text.hpp"

namespace assay::reference {
namespace {

/// Moves `--dialect D` or `--dialect=D` into the session, and the other words into its arguments.
void read_words(std::span<const std::string> words, Session& session) {
  constexpr std::string_view joined = "--dialect=";
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "--dialect" && word + 1 != words.end()) {
      session.dialect = *++word;
    } else if (word->starts_with(joined)) {
      session.dialect = word->substr(joined.size());
    } else {
      session.arguments.push_back(*word);
    }
  }
  if (session.dialect == "default") session.dialect.clear();
}

void append_trace(const char* file, const Obligations& reached) {
  const std::string lines = join(reached, "\n") + '\n';
  const int descriptor = open(file, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (descriptor < 0) return;
  dprintf(descriptor, "%s", lines.c_str());
  close(descriptor);
}

}  // namespace

std::string describe_usage(const Description& language) {
  std::string usage;
  for (const Stage& stage : language.stages) {
    usage += concat("  assay-ref ", language.name, ' ', stage.name);
    if (!language.dialects.empty()) usage += concat(" [--dialect ", join(language.dialects, "|"), ']');
    for (const std::string_view flag : stage.flags) usage += concat(" [", flag, ']');
    usage += stage.text_flag.empty() ? " [FILE" : concat(" [", stage.text_flag, " TEXT | FILE");
    usage += stage.takes_operands ? " [OPERAND...]]\n" : "]\n";
  }
  return usage;
}

ExitStatus run_command(const Interpreter& interpreter, std::span<const std::string> words) {
  const Description& language = interpreter.description();
  SystemHost host;
  const auto refuse = [&](const std::string& reason) {
    host.write_error(concat("assay-ref: usage error: ", reason, "; the choices are\n", describe_usage(language)));
    return ExitStatus::Usage;
  };

  if (words.empty()) return refuse("no stage is named");
  if (std::ranges::find(language.stages, words[0], &Stage::name) == language.stages.end()) {
    return refuse(concat("unknown stage ", quote(words[0])));
  }
  Session session{host, words[0]};
  read_words(words.subspan(1), session);
  if (session.has_flag("--dialect")) return refuse("--dialect needs a name");
  if (!session.dialect.empty() && std::ranges::find(language.dialects, session.dialect) == language.dialects.end()) {
    return refuse(concat("unknown dialect ", quote(session.dialect)));
  }

  const char* trace_file = std::getenv("ASSAY_TRACE");
  Obligations reached;
  if (trace_file != nullptr) session.trace = Trace(reached);

  try {
    const ExitStatus status = interpreter.run(session).status;
    if (trace_file != nullptr) append_trace(trace_file, reached);
    return status;
  } catch (const OutputError& error) {
    host.write_error(concat("assay-ref: cannot write to standard output: ", error.what(), '\n'));
    return ExitStatus::DynamicError;
  }
}

}  // namespace assay::reference
