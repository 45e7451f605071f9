#include "conformance/report/coverage/coverage_formats.hpp"

namespace assay {

const std::vector<Format<Coverage>>& coverage_formats() {
  static const std::vector<Format<Coverage>> formats{
      {"text", defused<coverage_text, bracket_in_text>},
      {"json", defused<coverage_json, bracket_in_json>},
      {"markdown", defused<coverage_markdown, bracket_in_text>},
      {"html", defused<coverage_html, bracket_in_markup>},
  };
  return formats;
}

}  // namespace assay
