#include "conformance/layout/partner_reader.hpp"

#include <algorithm>

#include "conformance/common/toml.hpp"
#include "conformance/suite/case_file.hpp"
#include "reference/core/encoding.hpp"

namespace assay {

std::string as_first_saved(std::string bytes) {
  const bool has_mark = bytes.starts_with(reference::byte_order_mark);
  if ((!has_mark && !has_text(bytes, "\r\n")) || !is_utf8(bytes)) return bytes;
  if (has_mark) bytes.erase(0, reference::byte_order_mark.size());
  std::string plain = replace_all(bytes, "\r\n", "\n");
  return std::ranges::count(bytes, '\n') == std::ssize(bytes) - std::ssize(plain) ? plain : bytes;
}

void read_partners(const TestFiles& files, const Path& top, bool keep_bytes, Draft& draft) {
  const auto has = [&](Role role) { return !files.beside[role].empty(); };
  const auto place_of = [&](Role role) { return FilePlace{shown_path(top / files.beside[role]), 1}; };
  const auto text_of = [&](Role role) { return read_text(top / files.beside[role], mebibyte); };
  const auto bytes_of = [&](Role role) {
    std::string bytes = read_bytes(top / files.beside[role], max_value_bytes);
    if (keep_bytes) return bytes;
    if (const auto encoding = reference::wide_encoding(bytes); encoding && role != Role::Input && !is_utf8(bytes)) {
      place_of(role).fail(
          concat("the file is saved as ", *encoding, "; save it as UTF-8, or set keep_bytes in the layout"));
    }
    return as_first_saved(std::move(bytes));
  };

  Expectation& expected = draft.expected;
  draft.is_stated = draft.is_stated || files.has_expectation();
  if (has(Role::Output)) expected.output = bytes_of(Role::Output);
  if (has(Role::Errors)) expected.errors = bytes_of(Role::Errors);
  if (has(Role::Status)) expected.status = parse_status(text_of(Role::Status), place_of(Role::Status));
  if (has(Role::Fault)) expected.fault = faults.parse(trim(text_of(Role::Fault)), place_of(Role::Fault));
  if (has(Role::Input)) draft.input.standard_input = bytes_of(Role::Input);
  if (!has(Role::Arguments)) return;
  const std::optional<Words> words = split_words(text_of(Role::Arguments));
  if (!words) place_of(Role::Arguments).fail("a quote is not closed");
  draft.input.args = *words;
}

}  // namespace assay
