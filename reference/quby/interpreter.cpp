#include "reference/quby/interpreter.hpp"

#include "reference/quby/checker.hpp"
#include "reference/quby/evaluator.hpp"
#include "reference/quby/parser.hpp"
#include "reference/quby/token_stream.hpp"
#include "reference/quby/tracing.hpp"

namespace assay::reference::quby {
namespace {

Description describe() {
  return {.name = "quby",
          .stages = {
              {.name = "parse"}, {.name = "check", .takes_operands = true}, {.name = "run", .takes_operands = true}}};
}

ast::Program read_program(std::string_view text, Trace trace) {
  const Tokens tokens = lex(text);
  if (trace.enabled()) trace_tokens(text, tokens, trace);
  try {
    ast::Program tree = parse(tokens, text.size());
    if (trace.enabled()) trace_items(text, tokens, tree, trace);
    return tree;
  } catch (const Rejection&) {
    trace.note("G2.line");
    throw;
  }
}

bool breaks_a_static_rule(const ast::Program& tree) {
  try {
    check(tree);
    return false;
  } catch (const Rejection&) {
    return true;
  }
}

class QubyInterpreter final : public Interpreter {
 public:
  QubyInterpreter() : Interpreter(describe()) {}

  void execute(const Source& source, Session& session) const override {
    ast::Program tree = read_program(source.text(), session.trace);
    if (session.stage == "parse") {
      session.trace.note_if(session.trace.enabled() && breaks_a_static_rule(tree), "P1.syntax-only");
      return session.host.write(token_stream(tree, session.trace));
    }

    const checked::Program program = check(tree, session.trace);
    if (session.stage == "check") return session.trace.note("E3.does-not-run");

    tree = ast::Program();  // The run may need the memory.
    evaluate(program, session);
  }
};

}  // namespace

const Interpreter& interpreter() {
  static const QubyInterpreter instance;
  return instance;
}

}  // namespace assay::reference::quby
