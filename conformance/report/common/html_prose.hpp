#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "conformance/report/common/html_template.hpp"
#include "conformance/spec/specification.hpp"

// A specification's Markdown as HTML. Raw HTML and unsafe links in it are dropped.
namespace assay::html {

Markup prose(std::string_view markdown);

/// A title or a sentence, with no paragraph around it.
Markup phrase(std::string_view markdown);

/// A heading and what follows it, up to the next heading of any depth.
struct Section {
  std::string rule;  ///< Its id, if the heading is a rule's.
  Markup heading;
  Markup body;
};

std::vector<Section> sections_of(std::string_view markdown, const RuleHeadings& rules);

}  // namespace assay::html
