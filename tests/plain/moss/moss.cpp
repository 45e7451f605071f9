// An interpreter for moss, a small scripting language, with bugs that can be switched on by name.
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>
#include <vector>

#include "bugs.h"
#include "interpreter.h"
#include "lexer.h"
#include "parser.h"

namespace moss {
namespace {

constexpr int kUsageStatus = 64;
constexpr int kCompileStatus = 65;
constexpr int kNoInputStatus = 66;
constexpr int kRuntimeStatus = 70;

int runSource(const std::string& source) {
  try {
    Parser parser(Lexer(source).tokens());
    Interpreter().run(parser.program());
    return 0;
  } catch (const CompileError& error) {
    std::cerr << "[line " << error.line << "] Error at '" << error.where << "': " << error.message << '\n';
    return has(Bug::CompileStatusOne) ? 1 : kCompileStatus;
  } catch (const RuntimeError& error) {
    std::ostream& out = has(Bug::RuntimeErrorsOnStdout) ? std::cout : std::cerr;
    out << error.message << "\n[line " << error.line << "] in script\n";
    return kRuntimeStatus;
  }
}

int runCommand(const std::vector<std::string>& arguments) {
  if (arguments.size() == 1 && arguments[0] == "--list-bugs") {
    for (const BugInfo& info : kBugs) std::cout << info.name << '\t' << info.description << '\n';
    return 0;
  }
  const bool withBugs = !arguments.empty() && arguments[0] == "--bugs";
  if (arguments.size() != (withBugs ? 3 : 1)) {
    std::cerr << "Usage: moss [--bugs NAME,NAME,...] FILE\n       moss --list-bugs\n";
    return kUsageStatus;
  }
  std::istringstream names(withBugs ? arguments[1] : "");
  for (std::string name; std::getline(names, name, ',');) {
    if (enableBug(name)) continue;
    std::cerr << "Unknown bug '" << name << "'.\n";
    return kUsageStatus;
  }
  const std::ifstream file(arguments.back(), std::ios::binary);
  if (!file || std::filesystem::is_directory(arguments.back())) {
    std::cerr << "Cannot read '" << arguments.back() << "'.\n";
    return kNoInputStatus;
  }
  std::ostringstream source;
  source << file.rdbuf();
  return runSource(source.str());
}

}  // namespace
}  // namespace moss

int main(int argc, char** argv) {
  try {
    return moss::runCommand({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return moss::kRuntimeStatus;
  }
}
