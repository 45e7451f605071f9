#include "conformance/report/common/html_prose.hpp"

#include "conformance/common/markdown.hpp"

namespace assay::html {

Markup prose(std::string_view markdown) {
  Markup text;
  for (RenderedBlock& block : render_markdown(printable_lines(markdown))) text += {std::move(block.html)};
  return text;
}

Markup phrase(std::string_view markdown) {
  // Inside a heading, nothing starts a list or any other block.
  const std::string heading = prose(concat("# ", printable(replace_all(markdown, "\n", " ")), " #")).source;
  const std::size_t start = heading.find('>') + 1;
  return {heading.substr(start, heading.rfind('<') - start)};
}

std::vector<Section> sections_of(std::string_view markdown, const RuleHeadings& rules) {
  std::vector<Section> sections(1);
  for (RenderedBlock& block : render_markdown(printable_lines(markdown))) {
    const auto rule = rules.find(block.first_line);
    if (block.is_heading || rule != rules.end()) {
      sections.push_back({rule == rules.end() ? "" : rule->second, {std::move(block.html)}});
    } else {
      sections.back().body += {std::move(block.html)};
    }
  }
  return sections;
}

}  // namespace assay::html
