#include "tests/support/run_reference.hpp"

#include "reference/core/memory_host.hpp"

namespace assay::test {

Ran run_reference(const reference::Interpreter& interpreter, const std::string& program, const Setting& setting) {
  reference::MemoryHost host;
  host.input = setting.input;
  host.files = setting.files;
  host.files["program"] = program;
  reference::Obligations reached;
  reference::Session session{
      host, setting.stage, setting.dialect, setting.args, reference::Trace(reached), reference::Budget(setting.steps)};
  session.arguments.emplace_back("program");

  const reference::Outcome outcome = interpreter.run(session);
  host.files.erase("program");
  return {static_cast<int>(outcome.status),
          std::move(host.output),
          std::move(host.errors),
          std::string(outcome.faults.empty() ? "" : outcome.faults.front().obligation),
          outcome.faults.size(),
          std::move(reached),
          std::move(host.files)};
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

}  // namespace assay::test
