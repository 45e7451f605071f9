#include "reference/jateste/interpreter.hpp"

#include "reference/jateste/checker.hpp"
#include "reference/jateste/compiler.hpp"
#include "reference/jateste/machine.hpp"
#include "reference/jateste/parser.hpp"
#include "reference/jateste/tracing.hpp"

namespace assay::reference::jateste {
namespace {

ast::Program read_program(std::string_view text, Trace trace) {
  const Tokens tokens = lex(text);
  if (trace.enabled()) trace_tokens(text, tokens, trace);
  return parse(tokens);
}

class JatesteInterpreter final : public Interpreter {
 public:
  JatesteInterpreter()
      : Interpreter({.name = "jateste", .stages = {{"check"}, {"run"}, {"test"}}, .dialects = {tests_required}}) {}

  void execute(const Source& source, Session& session) const override {
    const Trace trace = session.trace;
    auto [program, faults] = check(read_program(source.text(), trace), source.text(), session.dialect, trace);
    const bool testing = session.stage == "test";
    trace.note_if(testing && !faults.empty(), "E1.dead-code");  // This stage runs no top-level statement.
    if (!faults.empty()) throw Rejection(std::move(faults));
    if (session.stage == "check") return trace.note("C1.does-not-run");

    trace.note_if(testing && (!program.run.empty() || program.tests.empty()), "6.6.test-skips-program");
    trace.note_if(!testing && !program.tests.empty(), "6.6.run-skips-tests");
    trace.note_if(!testing && program.run.empty(), "P2.top-level");
    Operations operations(session);
    const Style style = trace.enabled() ? Style::Traced : Style::Fast;
    run_code(compile(program, testing ? program.tests : program.run, style), operations);
  }
};

}  // namespace

const Interpreter& interpreter() {
  static const JatesteInterpreter instance;
  return instance;
}

}  // namespace assay::reference::jateste
