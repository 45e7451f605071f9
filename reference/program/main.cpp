#include <cstdio>
#include <exception>
#include <string>
#include <vector>

#include "reference/core/command.hpp"
#include "reference/core/text.hpp"
#include "reference/program/interpreters.hpp"

namespace assay::reference {
namespace {

std::string usage() {
  std::string text = concat("Usage: ", command_synopsis, "\n\n");
  for (const Interpreter* interpreter : all_interpreters()) text += describe_usage(interpreter->description());
  return concat(text, '\n', about_command);
}

ExitStatus dispatch(const std::vector<std::string>& words) {
  if (!words.empty() && (words[0] == "--help" || words[0] == "-h" || words[0] == "--version")) {
    std::fputs(words[0] == "--version" ? "assay-ref " ASSAY_VERSION "\n" : usage().c_str(), stdout);
    return ExitStatus::Success;
  }
  for (const Interpreter* interpreter : all_interpreters()) {
    if (!words.empty() && words[0] == interpreter->description().name) {
      return run_command(*interpreter, std::span(words).subspan(1));
    }
  }
  const std::string reason = words.empty() ? "no language is named" : concat("unknown language ", quote(words[0]));
  std::fputs(concat("assay-ref: usage error: ", reason, '\n', usage()).c_str(), stderr);
  return ExitStatus::Usage;
}

}  // namespace
}  // namespace assay::reference

int main(int argc, char** argv) {
  try {
    return static_cast<int>(assay::reference::dispatch({argv + 1, argv + argc}));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "assay-ref: internal error: %s\n", error.what());
    return static_cast<int>(assay::reference::ExitStatus::DynamicError);
  }
}
