#include <cmath>
#include <optional>

#include "reference/core/memory_host.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/checker.hpp"
#include "reference/quby/evaluator.hpp"
#include "reference/quby/generator/generator.hpp"
#include "reference/quby/parser.hpp"
#include "tests/reference/quby/run.hpp"
#include "tests/support/property.hpp"

namespace assay::test {
namespace {

using namespace reference;
using namespace reference::quby;

std::int32_t any_integer() {
  const std::int64_t near = *rc::gen::element<std::int64_t>(0, 0, 46341, -2147483645, 2147483644);
  return static_cast<std::int32_t>(*rc::gen::arbitrary<bool>() ? near + any_between(-3, 3)
                                                               : any_between(INT32_MIN, INT32_MAX));
}

std::optional<Value> result_of(Operation operation, Value value, const Value& second = {}, const Value& third = {}) {
  try {
    operate(operation, value, second, third);
    return value;
  } catch (const Rejection&) {
    return std::nullopt;
  }
}

/// Counts the operands that have the part of a Value which their operation does not take.
class TypeWatcher final : public Evaluator<TypeWatcher, NoTrace> {
 public:
  TypeWatcher(const checked::Program& program, Session& session) : Evaluator(program, session, {}) {}

  static bool is_numeric(const checked::Expression& /*expression*/) { return false; }

  void apply(Value& value, const checked::Step& step) {
    using enum Operation;
    const Operation operation = step.operation;
    const bool takes_string =
        operation == Join || operation == Length || operation == Index || operation == Substring || operation == Ord;
    const bool takes_boolean = operation == Not || operation == And || operation == Or;
    if (operation != Same && operation != Different) {
      if (takes_string ? value.number != 0 : !value.text.empty()) ++type_errors;
      if (takes_boolean && value.number != 0 && value.number != 1) ++type_errors;
    }
    Evaluator::apply(value, step);
  }

  int type_errors = 0;
};

BOOST_AUTO_TEST_SUITE(meaning_properties)

ASSAY_PROPERTY(arithmetic_is_that_of_a_machine_word) {
  const std::int32_t left = any_integer();
  const std::int32_t right = any_integer();
  const auto word = [&](Operation operation) {
    return static_cast<std::uint32_t>(result_of(operation, {left}, {right})->number);
  };
  const auto left_word = static_cast<std::uint32_t>(left);
  const auto right_word = static_cast<std::uint32_t>(right);
  RC_ASSERT(word(Operation::Add) == left_word + right_word);
  RC_ASSERT(word(Operation::Subtract) == left_word - right_word);
  RC_ASSERT(word(Operation::Multiply) == left_word * right_word);
  RC_ASSERT(result_of(Operation::Divide, {left}, {right}).has_value() == (right != 0));
  if (right == 0) return;
  RC_ASSERT(result_of(Operation::Modulus, {left}, {right})->number ==
            static_cast<std::int32_t>(std::fmod(left, right)));
  RC_ASSERT(word(Operation::Divide) * right_word + word(Operation::Modulus) == left_word);
}

ASSAY_PROPERTY(a_substring_is_the_characters_between_its_positions) {
  const std::string text = any_text_from({"a", "b", "c"}).substr(0, 8);
  const auto any_position = [] {
    return any_between(0, 9) == 0 ? any_integer() : static_cast<std::int32_t>(any_between(-1, 9));
  };
  const std::int32_t first = any_position();
  const std::int32_t last = any_position();
  std::string model;
  for (std::int32_t position = 1; position <= std::ssize(text); ++position) {
    if (first <= position && position <= last) model += text[position - 1];
  }
  const bool legal = first >= 1 && last <= std::ssize(text) && std::ssize(model) == std::int64_t{last} - first + 1;
  const std::optional<Value> part = result_of(Operation::Substring, {0, text}, {first}, {last});
  RC_ASSERT(part.has_value() == legal);
  if (legal) RC_ASSERT(part->text == model);
}

ASSAY_PROPERTY(index_finds_the_first_occurrence) {
  const std::string text = any_text_from({"a", "b"});
  const std::string part = any_text_from({"a", "b"}).substr(0, any_between(0, 5));
  std::int32_t model = 0;
  for (auto position = static_cast<std::int32_t>(text.size()) + 1; position >= 1; --position) {
    if (text.substr(position - 1).starts_with(part)) model = position;
  }
  RC_ASSERT(result_of(Operation::Index, {0, text}, {0, part})->number == model);
}

ASSAY_PROPERTY(an_integer_read_is_written_back_in_its_width) {
  const std::string numeral = std::to_string(any_integer());
  const std::int64_t width = any_between(-15, 15);
  const Ran ran = run_quby(concat("var n : integer  read(n)  write(n : ", width, ')'), {.input = " \n" + numeral});
  std::string model = numeral;
  while (std::ssize(model) < std::abs(width)) model.insert(0, " ");
  RC_ASSERT(ran.output == model);
}

ASSAY_PROPERTY(a_checked_program_never_meets_a_type_error) {
  // Swapping one literal for another sort tries the checker at every place where an operand stands.
  generation::Random random(any_between(0, 1'000'000'000));
  const std::string original = generation::quby::generate(random, {.stage = "run", .strict = true}).program;
  for (int attempt = 0; attempt < 10; ++attempt) {
    Tokens input = lex(original);
    if (input.tokens.empty()) return;
    Token& token = input.tokens[random.below(input.tokens.size())];
    if (token.kind >= Kind::Identifier) {
      token = random.pick<Token>({{Kind::Integer, token.offset, "2"},
                                  {Kind::String, token.offset, "\"s\""},
                                  {Kind::Identifier, token.offset, "true"}});
    }
    MemoryHost host;
    Session session{.host = host, .budget = Budget(20'000)};
    checked::Program program;
    std::optional<TypeWatcher> watcher;
    try {
      program = check(parse(input, original.size()));
      watcher.emplace(program, session).run();
    } catch (const std::exception& stop) {
      RC_ASSERT(dynamic_cast<const Rejection*>(&stop) != nullptr ||
                dynamic_cast<const BudgetExhausted*>(&stop) != nullptr);
    }
    if (watcher) RC_ASSERT(watcher->type_errors == 0);
  }
}

ASSAY_PROPERTY(bare_numbers_give_and_spend_what_values_do) {
  generation::Random random(any_between(0, 1'000'000'000));
  const std::string text = generation::quby::generate(random, {.stage = "run", .strict = true}).program;
  const auto account_of = [&](const auto& run) {
    MemoryHost host;
    Session session{.host = host, .budget = Budget(1'000'000)};
    try {
      run(check(parse(lex(text), text.size())), session);
    } catch (const Rejection& rejection) {
      host.output += concat(rejection.faults()[0].message, " at ", rejection.faults()[0].offset);
    } catch (const BudgetExhausted&) {
      host.output += "unfinished";
    }
    return concat(host.output, " with steps left: ", session.budget.left());
  };
  const auto by_values = [](const checked::Program& program, Session& session) { TypeWatcher(program, session).run(); };
  RC_ASSERT(account_of(evaluate) == account_of(by_values));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace assay::test
