#include "reference/u64/interpreter.hpp"

#include "reference/u64/evaluator.hpp"
#include "reference/u64/parser.hpp"
#include "reference/u64/resolver.hpp"
#include "reference/u64/tracing.hpp"

namespace assay::reference::u64 {
namespace {

ast::Program parse_source(const Source& source, Trace trace) {
  const Tokens tokens = lex(source.text());
  if (trace.enabled()) trace_tokens(source.text(), tokens, trace);
  ast::Program tree = parse(tokens, trace);
  if (trace.enabled()) trace_grammar(tree, trace);
  return tree;
}

class U64Interpreter final : public Interpreter {
 public:
  U64Interpreter()
      : Interpreter({.name = "u64",
                     .stages = {{.name = "check", .text_flag = "-e"}, {.name = "run", .text_flag = "-e"}},
                     .dialects = {"echo"}}) {}

  void execute(const Source& source, Session& session) const override {
    const ast::Program tree = parse_source(source, session.trace);
    if (session.stage == "check") return session.trace.note("E1.does-not-run");
    evaluate(resolve(tree, session.trace), session);
  }
};

}  // namespace

const Interpreter& interpreter() {
  static const U64Interpreter instance;
  return instance;
}

}  // namespace assay::reference::u64
