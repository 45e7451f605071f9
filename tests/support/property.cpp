#include "tests/support/property.hpp"

#include <cstdlib>
#include <sstream>

namespace assay::test {

void check_property(const std::function<void()>& property) {
  const std::string name = boost::unit_test::framework::current_test_case().p_name;
  const auto result = rc::detail::checkTestable([&] { property(); }, rc::detail::TestMetadata{name, name});
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  BOOST_TEST(result.is<rc::detail::SuccessResult>(),
             message.str() << "\nReplay: RC_PARAMS='" << std::getenv("RC_PARAMS") << "' "
                           << boost::unit_test::framework::master_test_suite().argv[0]
                           << " --run_test=" << boost::unit_test::framework::current_test_case().full_name());
}

std::int64_t any_between(std::int64_t low, std::int64_t high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

std::string any_bytes() {
  return *rc::gen::container<std::string>(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<char>()));
}

std::string any_text_from(const std::vector<std::string>& pieces) {
  std::string text;
  for (const std::string& piece : *rc::gen::container<std::vector<std::string>>(rc::gen::elementOf(pieces))) {
    text += piece;
  }
  return text;
}

}  // namespace assay::test
