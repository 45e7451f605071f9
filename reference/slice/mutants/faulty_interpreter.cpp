#include "reference/slice/mutants/faulty_interpreter.hpp"

#include "reference/slice/checker.hpp"
#include "reference/slice/course_messages.hpp"
#include "reference/slice/dialect.hpp"
#include "reference/slice/evaluator.hpp"
#include "reference/slice/interpreter.hpp"
#include "reference/slice/mutants/printout.hpp"
#include "reference/slice/mutants/reading.hpp"
#include "reference/slice/mutants/repair.hpp"
#include "reference/slice/mutants/running.hpp"
#include "reference/slice/mutants/shape.hpp"

namespace assay::reference::slice::faulty {
namespace {

class FaultyInterpreter final : public Interpreter {
 public:
  explicit FaultyInterpreter(Mistakes mistakes)
      : Interpreter(interpreter().description()), mistakes_(std::move(mistakes)) {}

  Source load(Session& session) const override {
    CommandLine command_line{session.stage, session.arguments};
    mistakes_.tamper_with(command_line);
    return Interpreter::load(session);
  }

  void execute(const Source& source, Session& session) const override {
    Spellings spellings;
    Tokens tokens =
        mistakes_.any_in<Reading>() ? read_tokens(source.text(), session, mistakes_, spellings) : lex(source.text());
    if (session.stage == "lex") return print_tokens(source.text(), tokens, session, mistakes_);

    Parsed parsed = parse_with_repairs(std::move(tokens), dialect_named(session.dialect), mistakes_);
    if (mistakes_.any_in<Shape>()) reshape(parsed.tree, session, mistakes_);
    if (session.stage == "parse") {
      print_counts(parsed.tree, session, mistakes_);
    } else {
      check_and_run(parsed.tree, session);
    }
    if (parsed.complaint) throw Rejection(*parsed.complaint);
  }

  void report(const Diagnostic& fault, const Source& source, Session& session) const override {
    if (dialect_named(session.dialect) == Dialect::Default) return Interpreter::report(fault, source, session);
    Message message{fault, session.stage, course_message(fault, source, session)};
    mistakes_.tamper_with(message);
    session.host.write(message.text);
  }

 private:
  void check_and_run(const ast::Program& tree, Session& session) const {
    if (!mistakes_.any_in<Judgement, Habits, Step, Failure>()) {
      const checked::Program program = check(tree);
      if (session.stage == "run") evaluate(program, session);
      return;
    }
    const Findings findings = judge(tree, mistakes_);
    run_tree(tree, findings, session, mistakes_);
    if (findings.warning) throw Rejection(*findings.warning);
  }

  Mistakes mistakes_;
};

}  // namespace

Variant interpreter_with(Mistakes mistakes) { return std::make_shared<FaultyInterpreter>(std::move(mistakes)); }

}  // namespace assay::reference::slice::faulty
