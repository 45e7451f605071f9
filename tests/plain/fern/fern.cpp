// An interpreter for fern, a small statically typed teaching language, with bugs that can be switched on.
#include <algorithm>
#include <exception>
#include <fstream>
#include <iostream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "checker.h"
#include "interpreter.h"
#include "parser.h"

namespace {

// Apart from 1 and 2, which describe the program being run.
constexpr int kToolFailure = 3;

void enableBugs(const std::string& names) {
  std::istringstream list(names);
  for (std::string name; std::getline(list, name, ',');) {
    const auto* found = std::ranges::find(fern::kBugs, name, &fern::BugInfo::name);
    if (found == fern::kBugs.end()) throw std::runtime_error("unknown bug " + fern::quote(name));
    fern::enabledBugs().insert(found->bug);
  }
}

void run(const std::vector<std::string>& args) {
  if (args.size() == 1 && args[0] == "--list-bugs") {
    for (const fern::BugInfo& bug : fern::kBugs) std::cout << bug.name << '\t' << bug.effect << '\n';
    return;
  }
  if (args.size() == 3 && args[0] == "--bugs") {
    enableBugs(args[1]);
  } else if (args.size() != 1 || args[0].starts_with("--")) {
    throw std::runtime_error("usage: fern [--bugs NAME,NAME,...] FILE, or fern --list-bugs");
  }
  std::ifstream file(args.back());
  if (!file) throw std::runtime_error("cannot read " + args.back());
  fern::Lexer lexer(std::string(std::istreambuf_iterator<char>(file), {}));
  const fern::Program program = fern::Parser(lexer.tokens()).program();
  fern::Checker(program).check();
  fern::Interpreter(program).run();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    // What was printed before a crash must not be lost.
    std::cout << std::unitbuf;
    run({argv + 1, argv + argc});
    return 0;
  } catch (const fern::Error& error) {
    std::cerr << error.what() << '\n';
    return error.status;
  } catch (const std::exception& error) {
    std::cerr << "fern: " << error.what() << '\n';
    return kToolFailure;
  }
}
