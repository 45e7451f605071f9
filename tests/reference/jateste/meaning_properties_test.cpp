#include <array>
#include <bit>
#include <cmath>
#include <cstdio>

#include "reference/core/memory_host.hpp"
#include "reference/core/text.hpp"
#include "reference/jateste/checker.hpp"
#include "reference/jateste/compiler.hpp"
#include "reference/jateste/generator/generator.hpp"
#include "reference/jateste/machine.hpp"
#include "reference/jateste/parser.hpp"
#include "tests/reference/jateste/run.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

namespace jateste = reference::jateste;
using jateste::Base;
using jateste::Cell;

std::int64_t any_int() {
  const std::int64_t near = *rc::gen::element<std::int64_t>(0, 0, 46341, -2147483645, 2147483644);
  return *rc::gen::arbitrary<bool>() ? near + any_between(-3, 3) : any_between(INT32_MIN, INT32_MAX);
}

std::string printed(std::int64_t left, char op, std::int64_t right) {
  return run_jateste(reference::concat("print((", left, ") ", op, " (", right, "));")).output;
}

std::string line_of(std::int64_t exact) { return std::to_string(static_cast<std::int32_t>(exact)) + '\n'; }

/// Asserts that each cell that an operation gets holds nothing that its type does not have.
class TypeWatcher final : public jateste::Operations {
 public:
  using Operations::Operations;

  bool compare(jateste::Kind op, const Cell& left, const Cell& right, Base base) override {
    watch(left, {base});
    watch(right, {base});
    return Operations::compare(op, left, right, base);
  }
  void store(std::span<Cell> place, std::span<const Cell> value, jateste::Type type) override {
    if (type.base != Base::Struct) {
      watch(place[0], type);
      watch(value[0], type);
    }
    Operations::store(place, value, type);
  }
  void print(const Cell& value, Base base) override {
    watch(value, {base});
    Operations::print(value, base);
  }

 private:
  static void watch(const Cell& cell, jateste::Type type) {
    RC_ASSERT(type.is(Base::Double) || cell.real == 0);
    RC_ASSERT(type.is(Base::String) || cell.text().empty());
    RC_ASSERT(type.array || cell.elements().empty());
    RC_ASSERT(!(type.array || type.is(Base::Double) || type.is(Base::String)) || cell.integer == 0);
  }
};

/// What a run prints, how it fails and what it spends.
std::string account_of(const jateste::checked::Program& program, jateste::Style style) {
  reference::MemoryHost host;
  reference::Session session{host, "run"};
  jateste::Operations operations(session);
  try {
    jateste::run_code(jateste::compile(program, program.run, style), operations);
  } catch (const reference::Rejection& rejection) {
    host.output += reference::concat(rejection.faults()[0].message, " at ", rejection.faults()[0].offset);
  }
  return reference::concat(host.output, " with steps left: ", session.budget.left());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(meaning_properties)

ASSAY_PROPERTY(arithmetic_agrees_with_wide_integers) {
  const std::int64_t left = any_int();
  const std::int64_t right = any_int();
  RC_ASSERT(printed(left, '+', right) == line_of(left + right));
  RC_ASSERT(printed(left, '-', right) == line_of(left - right));
  RC_ASSERT(printed(left, '*', right) == line_of(left * right));
  RC_ASSERT(printed(left, '/', right) == (right == 0 ? "" : line_of(left / right)));
  RC_ASSERT(printed(left, '%', right) == (right == 0 ? "" : line_of(left % right)));
}

ASSAY_PROPERTY(a_power_is_repeated_multiplication) {
  const std::int64_t base = any_int();
  const std::int64_t exponent = any_between(0, 70);
  std::uint32_t product = 1;
  for (std::int64_t round = 0; round < exponent; ++round) product *= static_cast<std::uint32_t>(base);
  RC_ASSERT(printed(base, '^', exponent) == line_of(product));
}

ASSAY_PROPERTY(a_double_prints_as_in_c) {
  const double value = *rc::gen::arbitrary<bool>() ? std::bit_cast<double>(generation::Random(any_int()).next())
                                                   : static_cast<double>(any_int()) / 128;
  RC_PRE(!std::isnan(value));
  std::array<char, 400> expected{};
  std::snprintf(expected.data(), expected.size(), "%f", value);
  RC_ASSERT(jateste::text_of({.real = value}, Base::Double) == expected.data());
}

// The machine shares text and elements between copies, which must never show.
ASSAY_PROPERTY(strings_and_arrays_behave_as_plain_values) {
  std::array<std::string, 3> strings{"a", "b", "c"};
  std::array<std::array<std::int64_t, 2>, 3> arrays{};
  std::string program = R"(string s0 = "a"; string s1 = "b"; string s2 = "c";)"
                        "int[] a0 = new int[2]; int[] a1 = a0; int[] a2 = a1;";
  for (std::int64_t step = any_between(0, 12); step > 0; --step) {
    const std::int64_t to = any_between(0, 2);
    const std::int64_t from = any_between(0, 2);
    if (*rc::gen::arbitrary<bool>()) {
      program += reference::concat('s', to, " = s", from, "; a", to, " = a", from, ';');
      strings[to] = strings[from];
      arrays[to] = arrays[from];
    } else {
      program += reference::concat('s', to, " += s", from, "; a", to, "[1] += ", step, ';');
      strings[to] += std::string(strings[from]);
      arrays[to][1] += step;
    }
  }
  RC_ASSERT(run_jateste(program + "print(s0 + a0[1] + s1 + a1[1] + s2 + a2[1]);").output ==
            reference::concat(strings[0], arrays[0][1], strings[1], arrays[1][1], strings[2], arrays[2][1], '\n'));
}

// This run is not traced, so it also shows that tracing changes nothing.
ASSAY_PROPERTY(a_program_that_passes_the_checker_never_meets_a_type_error) {
  generation::Random random(*rc::gen::arbitrary<std::uint64_t>());
  const std::string stage = random.pick({"run", "run", "test"});
  const std::string text = generation::jateste::generate(random, {stage, "", true}).program;
  const Ran traced = run_jateste(text, {stage});
  RC_PRE(traced.status != 65);

  reference::MemoryHost host;
  reference::Session session{host, stage};
  const jateste::checked::Program program = jateste::check(jateste::parse(jateste::lex(text)), text).program;
  TypeWatcher watcher(session);
  try {
    jateste::run_code(jateste::compile(program, stage == "run" ? program.run : program.tests, jateste::Style::Plain),
                      watcher);
    RC_ASSERT(watcher.memory().operands.empty() && watcher.memory().variables.empty());
  } catch (const reference::Rejection& rejection) {
    RC_ASSERT(std::string(rejection.faults()[0].obligation) == traced.obligation);
  }
  RC_ASSERT(host.output == traced.output);
}

ASSAY_PROPERTY(formulas_give_and_spend_what_plain_instructions_do) {
  generation::Random random(*rc::gen::arbitrary<std::uint64_t>());
  const std::string text = generation::jateste::generate(random, {"run", "", true}).program;
  RC_PRE(run_jateste(text).status != 65);
  const jateste::checked::Program program = jateste::check(jateste::parse(jateste::lex(text)), text).program;
  RC_ASSERT(account_of(program, jateste::Style::Fast) == account_of(program, jateste::Style::Plain));
}

BOOST_AUTO_TEST_CASE(formulas_keep_the_order_of_faults_and_copy_shared_arrays) {
  for (const char* statements :
       {"a[2] = 1 / z;", "a[2] += 1 / z;", "a[1 / z] = a[2];", "a[2] = 1;", "z += a[-1];", "print(2 ^ (z - 1));",
        "if (z != 0 && 1 / z > 0 || !(z > 0)) print(1);", "int[] b = a; b[0] = 7; print(a[0] - b[0]);",
        "func void f(int[] b) { b[1] = b[0] + 1; } f(a); print(a[1]);", "z = -2147483648; print(-z); print(z / -1);",
        "print(1 - (2 - (3 - (4 - (5 - (6 - (7 - (8 - (9 - (10 - 1 / z))))))))));"}) {
    const std::string text = reference::concat("int z; int[] a = new int[2]; ", statements);
    const auto [program, faults] = jateste::check(jateste::parse(jateste::lex(text)), text);
    BOOST_TEST_REQUIRE(faults.empty(), statements);
    BOOST_TEST(account_of(program, jateste::Style::Fast) == account_of(program, jateste::Style::Plain));
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
