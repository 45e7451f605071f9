#include <boost/test/unit_test.hpp>

#include "reference/core/limits.hpp"
#include "reference/core/memory_host.hpp"
#include "reference/core/system_host.hpp"
#include "tests/reference/core/sandbox.hpp"

namespace assay::reference {

BOOST_AUTO_TEST_SUITE(hosts)

BOOST_AUTO_TEST_CASE(input_is_peeked_at_and_taken) {
  MemoryHost host;
  host.input = "\xFFxyz";
  BOOST_TEST(host.peek_input().value() == '\xFF');
  BOOST_TEST(host.take_input().value() == '\xFF');
  BOOST_TEST(host.take_all_input(3) == "xyz");
  BOOST_TEST(!host.take_input());
}

BOOST_AUTO_TEST_CASE(input_past_the_limit_is_refused) {
  MemoryHost host;
  host.input = "abcd";
  BOOST_CHECK_THROW(host.take_all_input(3), FileTooLarge);
}

BOOST_AUTO_TEST_CASE(the_pretend_disk_is_one_folder) {
  MemoryHost host;
  host.files["folder/file"] = "";
  host.write_file("name", "abc");
  BOOST_TEST(host.read_file("name", 3) == "abc");
  BOOST_CHECK_THROW(host.read_file("name", 2), FileTooLarge);
  BOOST_CHECK_THROW(host.read_file("other", 3), FileError);
  for (const char* name : {"", ".", "..", "a/b", "folder"}) BOOST_CHECK_THROW(host.write_file(name, ""), FileError);
}

BOOST_AUTO_TEST_CASE(pretend_output_is_bounded) {
  MemoryHost host;
  host.write(std::string(16 * mebibyte, 'a'));
  BOOST_CHECK_THROW(host.write("a"), BudgetExhausted);
}

BOOST_FIXTURE_TEST_CASE(a_real_file_is_read_whole_or_not_at_all, test::Sandbox) {
  SystemHost host;
  const std::string content = std::string(100'000, '\0') + "\r\n\xFF";
  const std::string file = write("file", content);
  BOOST_CHECK(host.read_file(file, content.size()) == content);
  BOOST_CHECK_THROW(host.read_file(file, content.size() - 1), FileTooLarge);
  BOOST_CHECK_THROW(host.read_file(file + '\0', mebibyte), FileError);
  BOOST_CHECK_THROW(host.read_file(path("."), mebibyte), FileError);
}

BOOST_FIXTURE_TEST_CASE(replacing_a_file_keeps_its_mode_and_links, test::Sandbox) {
  namespace fs = std::filesystem;
  fs::permissions(write("file", "a longer old text"), fs::perms::owner_all);
  fs::create_symlink("file", path("link"));
  SystemHost().write_file(path("link"), "new");
  BOOST_TEST(read("file") == "new");
  BOOST_CHECK(fs::status(path("file")).permissions() == fs::perms::owner_all);
  BOOST_TEST(fs::is_symlink(path("link")));
  BOOST_TEST(file_count() == 2U);
}

BOOST_FIXTURE_TEST_CASE(a_write_that_fails_leaves_nothing_behind, test::Sandbox) {
  SystemHost host;
  std::filesystem::create_directory(path("folder"));
  BOOST_CHECK_THROW(host.write_file(path("folder"), "new"), FileError);
  BOOST_CHECK_THROW(host.write_file(path("missing/file"), "new"), FileError);
  BOOST_TEST(file_count() == 1U);
}

BOOST_FIXTURE_TEST_CASE(short_and_long_output_stay_in_order, test::Sandbox) {
  const std::string long_text(100'000, 'b');
  {
    const test::Redirection output(1, path("output"));
    SystemHost host;
    for (const std::string& piece : {std::string("a"), long_text, std::string("c")}) host.write(piece);
    host.flush();
  }
  BOOST_CHECK(read("output") == "a" + long_text + "c");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::reference
