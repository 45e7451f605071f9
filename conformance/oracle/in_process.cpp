#include "conformance/oracle/in_process.hpp"

#include <utility>

#include "reference/core/memory_host.hpp"

namespace assay {
namespace {

/// Interpreter::run flushes just before it reports faults, and once more after. That marks where messages start.
class MarkingHost final : public reference::MemoryHost {
 public:
  void flush() override { before_messages = std::exchange(flushed_, output.size()); }

  std::size_t before_messages = 0;

 private:
  std::size_t flushed_ = 0;
};

Fault fault_for(reference::Phase phase) {
  switch (phase) {
    case reference::Phase::Usage: return Fault::Usage;
    case reference::Phase::Syntax: return Fault::Syntax;
    case reference::Phase::Static: return Fault::Static;
    case reference::Phase::Dynamic: break;
  }
  return Fault::Dynamic;
}

TracedRun run_in_memory(const reference::Interpreter& interpreter, const Setting& setting, const Input& input,
                        std::int64_t steps, reference::Trace trace) {
  const std::string file = input.path.empty() ? program_file_name(setting.language.extension) : input.path;
  const bool in_file = input.program && !input.via_standard_input;
  MarkingHost host;
  host.files = input.all_files();
  host.input = input.program && !in_file ? input.whole_program() : input.standard_input;
  if (in_file) host.files[file] = input.whole_program();

  reference::Session session{host,
                             setting.stage.name,
                             setting.dialect == default_dialect ? "" : setting.dialect,
                             place_program(input.args, in_file ? Words{file} : Words{}),
                             trace,
                             reference::Budget(steps)};
  TracedRun run;
  try {
    run.outcome = interpreter.run(session);
    run.seen.status = static_cast<int>(run.outcome.status);
  } catch (const reference::BudgetExhausted&) {
    run.seen.ending = Ending::TimedOut;
  }
  run.steps = steps - session.budget.left();
  if (!run.outcome.faults.empty()) run.fault = fault_for(run.outcome.faults.front().phase);
  if (trace.enabled())
    run.printed = run.fault == Fault::None ? host.output : host.output.substr(0, host.before_messages);
  run.seen.output = std::move(host.output);
  run.seen.errors = std::move(host.errors);
  if (in_file) host.files.erase(file);
  run.seen.files = std::move(host.files);
  return run;
}

}  // namespace

TracedRun trace_run(const reference::Interpreter& interpreter, const Setting& setting, const Input& input,
                    std::int64_t steps) {
  reference::Obligations reached;
  TracedRun run = run_in_memory(interpreter, setting, input, steps, reference::Trace(reached));
  std::vector<std::string_view> sorted(reached.begin(), reached.end());
  std::ranges::sort(sorted);
  run.reached.assign(sorted.begin(), sorted.end());
  return run;
}

Command InProcessReference::command(const Setting& setting, const Sandbox* sandbox) const {
  Words words{shown_path(program_), setting.language.name, setting.stage.name};
  if (!has_text(words.front(), "/")) words.front().insert(0, "./");
  if (setting.dialect != default_dialect) words.push_back("--dialect=" + setting.dialect);
  return Command::with_plain_arguments(std::move(words), sandbox);
}

Observation observe_in_process(const reference::Interpreter& interpreter, const Setting& setting, const Input& input,
                               std::int64_t steps) {
  return run_in_memory(interpreter, setting, input, steps, {}).seen;
}

}  // namespace assay
