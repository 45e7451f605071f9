#include "conformance/judge/likeness.hpp"

#include <algorithm>

#include "conformance/judge/html.hpp"
#include "conformance/judge/json.hpp"

namespace assay {
namespace {

std::string evenly_spaced_words(std::string_view text) {
  std::string words;
  for (const char byte : trim(text)) {
    const bool is_space = is_blank({&byte, 1});
    if (!is_space || !words.ends_with(' ')) words += is_space ? ' ' : byte;
  }
  return words;
}

bool has_same_lines(std::string_view output, std::string_view wanted, bool spare_line) {
  std::vector<std::string_view> lines = split_lines(output);
  const std::vector<std::string_view> right = split_lines(wanted);
  if (spare_line && lines.size() == right.size() + 1 && lines.back().empty()) lines.pop_back();
  return lines == right;
}

}  // namespace

bool is_like(std::string_view output, std::string_view wanted, const Observation& seen, const Matching& matching) {
  if (seen.approved) return contains(*seen.approved, wanted);
  if (output == wanted) return true;
  switch (matching.likeness) {
    case Likeness::Bytes: return matching.open_last_line && only_adds_line_feed(output, wanted);
    case Likeness::Lines: return has_same_lines(output, wanted, matching.spare_line);
    case Likeness::Words: return evenly_spaced_words(output) == evenly_spaced_words(wanted);
    case Likeness::Html: return normalised_html(output) == normalised_html(wanted);
    case Likeness::Json:
    case Likeness::TypedJson: break;
  }
  return !json_difference(output, wanted, matching);
}

bool only_adds_line_feed(std::string_view text, std::string_view wanted) {
  return !wanted.empty() && !wanted.ends_with('\n') && text.size() == wanted.size() + 1 && text.starts_with(wanted) &&
         text.ends_with('\n');
}

}  // namespace assay
