#include "reference/textjedi/interpreter.hpp"

#include "reference/textjedi/checker.hpp"
#include "reference/textjedi/evaluator.hpp"
#include "reference/textjedi/parser.hpp"
#include "reference/textjedi/tracing.hpp"

namespace assay::reference::textjedi {
namespace {

ast::Program parse_source(const Source& source, Dialect dialect, Trace trace) {
  const Tokens tokens = lex(source.text(), dialect);
  if (trace.enabled()) trace_tokens(source.text(), tokens, dialect, trace);
  ast::Program tree = parse(tokens, trace);
  if (trace.enabled()) trace_grammar(tree, trace);
  return tree;
}

class TextJediInterpreter final : public Interpreter {
 public:
  TextJediInterpreter()
      : Interpreter({.name = "textjedi",
                     .stages = {{.name = "check"}, {.name = "run"}},
                     .dialects = {"handout", "inclusive-subs"}}) {}

  void execute(const Source& source, Session& session) const override {
    const Dialect dialect = dialect_named(session.dialect);
    const checked::Program program = check(parse_source(source, dialect, session.trace), dialect, session.trace);
    if (session.stage == "check") return session.trace.note("E3.does-not-run");
    evaluate(program, session);
  }
};

}  // namespace

const Interpreter& interpreter() {
  static const TextJediInterpreter instance;
  return instance;
}

}  // namespace assay::reference::textjedi
