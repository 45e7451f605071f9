#include "reference/slice/interpreter.hpp"

#include "reference/slice/checker.hpp"
#include "reference/slice/course_messages.hpp"
#include "reference/slice/evaluator.hpp"
#include "reference/slice/lex_stage.hpp"
#include "reference/slice/parse_stage.hpp"
#include "reference/slice/parser.hpp"
#include "reference/slice/tracing.hpp"

namespace assay::reference::slice {
namespace {

Description describe() {
  constexpr CommandLineObligations lexer{"L1.invalid-flag", "L1.cannot-open", "L1.too-many-files", "D6.standard-input"};
  constexpr CommandLineObligations rest{"P1.invalid-flag", "P1.cannot-open", "P1.too-many-files", "D6.standard-input"};
  return {.name = "slice",
          .stages = {{.name = "lex", .flags = {"-v", "-mci", "-sum"}, .obligations = lexer},
                     {.name = "parse", .flags = {"-t"}, .obligations = rest},
                     {.name = "check", .obligations = rest},
                     {.name = "run", .obligations = rest}},
          .dialects = {"course"}};
}

class SliceInterpreter final : public Interpreter {
 public:
  SliceInterpreter() : Interpreter(describe()) {}

  void execute(const Source& source, Session& session) const override {
    Tokens tokens = lex(source.text());
    if (session.trace.enabled()) {
      trace_flags(session.arguments, session.trace);
      trace_tokens(source.text(), tokens, session.trace);
    }
    if (session.stage == "lex") return print_lex_output(source.text(), tokens, session);

    ast::Program tree = parse(std::move(tokens), dialect_named(session.dialect), session.trace);
    if (session.stage == "parse") return print_parse_output(tree, session);

    const checked::Program program = check(tree, session.trace);
    if (session.stage == "check") return session.trace.note("O5.does-not-run");

    tree = ast::Program();  // The run may need the memory.
    evaluate(program, session);
  }

  void report(const Diagnostic& fault, const Source& source, Session& session) const override {
    if (dialect_named(session.dialect) == Dialect::Default) return Interpreter::report(fault, source, session);
    session.host.write(course_message(fault, source, session));
  }
};

}  // namespace

const Interpreter& interpreter() {
  static const SliceInterpreter instance;
  return instance;
}

}  // namespace assay::reference::slice
