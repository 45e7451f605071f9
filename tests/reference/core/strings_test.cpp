#include "reference/core/strings.hpp"

#include "reference/core/diagnostic.hpp"
#include "tests/support/property.hpp"
#include "tests/support/run_reference.hpp"

namespace assay::reference {
namespace {

void change_both(Text& text, std::string& model) {
  const auto up_to = [](std::size_t most) {
    return static_cast<std::size_t>(test::any_between(0, static_cast<std::int64_t>(most)));
  };
  const std::size_t start = up_to(model.size());
  const std::size_t length = up_to(model.size() - start);
  const std::string part = std::string("uvwxyz").substr(up_to(6));
  switch (up_to(6)) {
    case 0:
      text.append(part, 0);
      model += part;
      break;
    case 1:
      text.insert(start, part, 0);
      model.insert(start, part);
      break;
    case 2:
      text.erase(start, length, 0);
      model.erase(start, length);
      break;
    case 3:
      text.narrow(text.view().substr(start, length));
      model = model.substr(start, length);
      break;
    case 4:
      text.multiply(part.size() / 2, 0);
      model = test::repeated(model, part.size() / 2);
      break;
    case 5: {
      const std::string fitting = part.substr(0, length);
      text.overwrite(start, fitting, 0);
      model.replace(start, fitting.size(), fitting);
      break;
    }
    default: text.make_independent(0);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(strings)

ASSAY_PROPERTY(a_text_agrees_with_a_plain_string_and_leaves_what_it_viewed) {
  Budget budget;
  StringMemory memory{budget};
  const std::string viewed = "abcdefgh";
  {
    Text text(memory, viewed);
    std::string model = viewed;
    for (int change = 0; change < 8; ++change) {
      change_both(text, model);
      RC_ASSERT(std::string(text.view()) == model);
    }
  }
  RC_ASSERT(viewed == "abcdefgh");
  RC_ASSERT(memory.held == 0U);
}

BOOST_AUTO_TEST_CASE(one_string_may_reach_its_limit_and_not_pass_it) {
  Budget budget;
  StringMemory memory{.budget = budget, .longest = 8};
  Text text(memory, "ab");
  text.multiply(4, 0);
  BOOST_CHECK_THROW(text.append("c", 0), Rejection);
  BOOST_CHECK_THROW(text.insert(0, "c", 0), Rejection);
  BOOST_CHECK_THROW(text.multiply(2, 0), Rejection);
  BOOST_TEST(text.view() == "abababab");
}

BOOST_AUTO_TEST_CASE(all_strings_share_one_limit) {
  Budget budget;
  StringMemory memory{.budget = budget, .held = max_memory_bytes - 4};
  Text late(memory, "e");
  {
    Text early(memory, "abcd");
    early.make_independent(0);
    BOOST_CHECK_THROW(late.make_independent(0), Rejection);
  }
  late.make_independent(0);
  BOOST_TEST(memory.held == max_memory_bytes - 3);
}

BOOST_AUTO_TEST_CASE(a_budget_may_be_spent_to_the_last_step) {
  Budget budget(3);
  budget.spend();
  budget.spend_on_bytes(32);
  BOOST_CHECK_THROW(budget.spend(), BudgetExhausted);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::reference
