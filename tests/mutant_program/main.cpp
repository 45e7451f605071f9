// assay-mutant LANGUAGE MUTANT STAGE [ARGUMENT...]: one of a language's mutants as a process, for tests and benchmarks.
// With LANGUAGE alone, it lists them.

#include <cstdio>
#include <exception>

#include "conformance/builtin/built_in.hpp"
#include "reference/core/command.hpp"

namespace assay {
namespace {

int run_mutant(const Words& words) {
  const auto language = std::ranges::find(built_ins(), words.at(0), &LanguageCode::name);
  if (language == built_ins().end()) throw Error("unknown language " + quote(words[0]));
  for (const reference::Mutant& mutant : language->mutants()) {
    if (words.size() == 1) {
      std::puts(mutant.id().c_str());
    } else if (mutant.id() == words[1]) {
      return static_cast<int>(reference::run_command(*mutant.interpreter, std::span(words).subspan(2)));
    }
  }
  if (words.size() > 1) throw Error("unknown mutant " + quote(words[1]));
  return 0;
}

}  // namespace
}  // namespace assay

int main(int argc, char** argv) {
  try {
    return assay::run_mutant({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "assay-mutant: %s\n", error.what());
    return static_cast<int>(assay::reference::ExitStatus::Usage);
  }
}
