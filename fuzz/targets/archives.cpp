// The unpacking and the repair of a submission. The input is a kind, a name and a content for each entry of a tar.

#include <numeric>

#include <fmt/format.h>

#include "conformance/common/error.hpp"
#include "conformance/grade/project.hpp"
#include "conformance/grade/repairs.hpp"
#include "conformance/process/folders.hpp"
#include "fuzz/targets/support/pieces.hpp"
#include "fuzz/targets/support/target.hpp"

namespace assay::fuzz {
namespace {

namespace fs = std::filesystem;

/// One entry of a tar. Its checksum is right, which the fuzzer alone would hardly manage.
std::string tar_entry(char type, const std::string& name, const std::string& link_or_content) {
  constexpr std::size_t block = 512;
  const std::string content = type == '0' ? link_or_content : "";
  std::string header(block, '\0');
  const auto put = [&](std::size_t at, std::string_view field) { header.replace(at, field.size(), field); };
  put(0, name.substr(0, 100));
  put(100, "0000644");
  put(124, fmt::format("{:011o}", content.size()));
  put(148, "        ");
  put(156, {&type, 1});
  put(157, type == '0' ? "" : link_or_content.substr(0, 100));
  put(257, "ustar");
  put(263, "00");
  const unsigned sum = std::accumulate(header.begin(), header.end(), 0U, [](unsigned so_far, char byte) {
    return so_far + static_cast<unsigned char>(byte);
  });
  put(148, fmt::format("{:06o}", sum));
  return header + content + std::string((block - content.size() % block) % block, '\0');
}

/// However it goes wrong, an entry with this name lands no further off than `place`, the folder above the copy.
std::string kept_near(const std::string& name, const Path& place) {
  const std::size_t step_up = name.find("..");
  const std::size_t kept = step_up == std::string::npos ? name.size() : step_up + 2;
  std::string tail = name.substr(kept);
  while (has_text(tail, "..")) tail = replace_all(tail, "..", ".");
  return concat(name.starts_with('/') ? (place / "outside").string() : "", name.substr(0, kept), tail);
}

}  // namespace

void check_properties(std::string_view bytes) {
  constexpr std::string_view types = "0125";  // A file, a hard link, a link, a folder.
  const TemporaryFolder holder(scratch_area());
  const Path place = fs::canonical(holder.path());
  std::string tar;
  for (Pieces pieces(bytes); !pieces.empty();) {
    const std::string type = pieces.text();
    const std::string name = kept_near(pieces.text(), place);
    // Nor can a link lead further.
    const std::string rest = replace_all(replace_all(pieces.text(), "..", "."), "/", "");
    tar += tar_entry(types[type.size() % types.size()], name, rest == "up" ? (place / "outside").string() : rest);
  }
  write_whole(place / "handed-in.tar", tar + std::string(1024, '\0'));
  write_whole(place / "outside" / "run", "#!/bin/sh\r\n");
  try {
    Copy copy = copy_submission({.source = place / "handed-in.tar"}, place / "copy");
    find_project(copy, ProjectSigns({"./run"}, "make"));
    require(is_within(fs::canonical(copy.top), place / "copy"), "the project lies in the copy", copy.top.string());
    mend_files(copy, copy.top / "run");
    outdate_products(copy, {"run"});
    for (const std::string& note : copy.notes) require(printable_lines(note) == note, "a note is printable", note);
  } catch (const Breakdown& error) {
    require(false, "no archive passes for a fault of the machine", error.what());
  } catch (const std::runtime_error& error) {
    require(!is_blank(error.what()), "a refusal has a reason");
  }
  require(std::distance(fs::directory_iterator(place), {}) == 3 && plain_files_in(place / "outside").size() == 1 &&
              head_of(place / "outside" / "run", 20) == "#!/bin/sh\r\n",
          "nothing outside the copy changes");
}

Words make_seeds() {
  return {join_pieces({}, {"", "a/Makefile", "all:\r\n", "", "a/run", "#!sh\r\n", "", "__MACOSX/._a", "", "", "a/b.o",
                           "", "", "a/b.d", ""}),
          join_pieces({}, {"ll", "a", "up", "", "a/run", "text"}),
          join_pieces({}, {"", "../outside/b", "text", "ddd", "c\\d\\", "", "", "e", "text", "h", "f", "e"}),
          join_pieces({}, {"", "a/run", "", "", "b/run", ""}), join_pieces({}, {"", "inner.zip", "PK"})};
}

}  // namespace assay::fuzz
