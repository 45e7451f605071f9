#include <algorithm>
#include <iterator>

#include "reference/core/mutants/text_edits.hpp"
#include "reference/jateste/interpreter.hpp"
#include "reference/jateste/mutants/checked_edits.hpp"
#include "reference/jateste/mutants/families.hpp"

// Mistakes in what each stage runs, and in how a run ends.
namespace assay::reference::jateste {
namespace {

bool calls_main(const checked::Program& program, const checked::Statement& statement) {
  const auto* evaluate = std::get_if<checked::Evaluate>(&statement.action);
  const auto* call = evaluate != nullptr ? std::get_if<checked::Call>(&evaluate->value.node) : nullptr;
  return call != nullptr && program.functions[call->function].name == "main";
}

bool has_main(const checked::Program& program) {
  return !program.run.empty() && calls_main(program, program.run.back());
}

Variant editing_tests(void (*edit)(checked::Block& test)) {
  return editing_program([edit](checked::Program& program) {
    for (checked::Statement& test : program.tests) edit(std::get<checked::Block>(test.action));
  });
}

void keep_first_assertion(checked::Block& test) {
  test.erase(std::ranges::find_if(test, is_a<checked::Assert>) + 1, test.end());
}

/// Items of a `using` block that are only statements run after the assertions.
void run_using_last(checked::Block& test) {
  const auto rest = std::ranges::stable_partition(test, is_a<checked::Declare>);
  std::ranges::stable_partition(rest, is_a<checked::Assert>);
}

void drop_items_before_definitions(ast::Program& program) {
  const auto is_function = [](const ast::Part& part) { return std::holds_alternative<ast::Function>(part); };
  const auto is_expression = [](const ast::Part& part) {
    const auto* item = std::get_if<ast::Item>(&part);
    return item != nullptr && std::holds_alternative<ast::Expression>(*item);
  };
  const auto first = std::ranges::find_if(program, is_function);
  if (first != program.end()) program.erase(std::remove_if(program.begin(), first, is_expression), first);
}

struct StopsAtFirstFailure final : Operations {
  using Operations::Operations;
  void give_verdict(std::string_view label, bool passed) override {
    Operations::give_verdict(label, passed);
    if (!passed) fail("6.6.failed", "a test failed");
  }
};

struct SilentOnFailure final : Operations {
  using Operations::Operations;
  void give_verdict(std::string_view label, bool passed) override {
    if (passed) Operations::give_verdict(label, passed);
  }
};

/// Reports a zero divisor only once the program has ended.
Variant running_on_after_error() {
  struct Deferring final : Operations {
    Deferring(Session& session, bool& failed) : Operations(session), failed(failed) {}
    std::int32_t calculate(Kind op, std::int32_t left, std::int32_t right) override {
      const bool by_zero = right == 0 && (op == Kind::Divide || op == Kind::Remainder);
      failed = failed || by_zero;
      return by_zero ? 0 : Operations::calculate(op, left, right);
    }
    bool& failed;
  };
  return with_execution(interpreter(), [](const Source& source, Session& session) {
    bool failed = false;
    const auto deferring = [&](Session& run) { return std::make_unique<Deferring>(run, failed); };
    with_detours({.make_operations = deferring})->execute(source, session);
    if (failed) fail("4.4.zero-divisor", "a divisor was zero");
  });
}

}  // namespace

Mutants stage_mutants() {
  return {
      {"6.6.passed", "first-expression-only", editing_tests(keep_first_assertion)},
      {"6.6.passed", "first-test-only", editing_program([](checked::Program& program) {
         if (program.tests.size() > 1) program.tests.resize(1);
       })},
      {"6.6.failed", "stops-at-the-first", operating_as<StopsAtFirstFailure>()},
      {"6.6.failed", "no-line", operating_as<SilentOnFailure>()},
      {"6.6.using", "runs-after-the-test", editing_tests(run_using_last)},
      {"6.6.run-skips-tests", "tests-run-last", editing_program([](checked::Program& program) {
         std::ranges::copy(program.tests, std::back_inserter(program.run));
       })},
      {"6.6.test-skips-program", "program-runs-first",
       editing_program([](checked::Program& program) { program.tests.insert(program.tests.begin(), {program.run}); })},
      {"P2.top-level", "lost-before-a-function", with_detours({.edit_tree = drop_items_before_definitions})},
      {"P2.main", "never-called", editing_program([](checked::Program& program) {
         if (has_main(program)) program.run.pop_back();
       })},
      {"P2.main", "called-first", editing_program([](checked::Program& program) {
         if (has_main(program)) std::ranges::rotate(program.run, program.run.end() - 1);
       })},
      {"C1.does-not-run", "check-runs", with_stage_mistaken(interpreter(), "check", "run")},
      {"E2.stops", "runs-on", running_on_after_error()},
  };
}

}  // namespace assay::reference::jateste
