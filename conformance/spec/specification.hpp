#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "conformance/common/names.hpp"
#include "conformance/common/text.hpp"

namespace assay {

enum class Kind { Behaviour, Syntax, Static, Dynamic, Usage };
inline constexpr Names<Kind, 5> kinds{"kind", {"behaviour", "syntax", "static", "dynamic", "usage"}};

/// A separately testable part of a rule.
struct Obligation {
  std::string id;  ///< With its rule's: "16.first-negative".
  Kind kind = Kind::Behaviour;
  bool required = true;
  Words required_in;  ///< The dialects that require an obligation which is otherwise optional.
  std::string text;   ///< Markdown.

  bool is_required(std::string_view dialect) const { return required || contains(required_in, dialect); }
  bool operator==(const Obligation&) const = default;
};

struct Rule {
  std::string id;
  std::string title;  ///< Markdown, as is the text.
  bool required = true;
  bool convention = false;  ///< Required only because nothing could be tested without it.
  Words refined_by;
  std::vector<Obligation> obligations;
  std::string text;        ///< All that stands beneath the heading.
  bool is_folder = false;  ///< Whether it only holds cases, such as a folder's, that are filed under none of the
                           ///< specification's rules.

  std::string anchor;          ///< What a link to it would say, if that is not its id.
  std::string parent;          ///< The id of the section that holds it.
  std::string chapter;         ///< The id of the group that it is rolled up in; empty if there is none.
  bool needs_no_test = false;  ///< Whether it only introduces or holds other sections.

  /// A folder of tests has only its id again.
  bool has_own_title() const { return title != id; }
  std::string_view level() const {
    return !required ? "optional" : (convention ? "required (convention)" : "required");
  }
  bool operator==(const Rule&) const = default;
};

struct Group {
  std::string id;
  std::string title;
  Words rules;
};

/// From a line of its Markdown to the id of the rule that starts there.
using RuleHeadings = std::map<std::size_t, std::string>;

/// What a specification says.
struct Specification {
  std::string markdown;
  std::vector<Rule> rules;
  std::vector<Group> groups;
  RuleHeadings headings;
  /// By dialect and id, a rule's title or an obligation's text where the dialect has its own.
  std::map<std::pair<std::string, std::string>, std::string> dialect_texts;

  bool has_own_notation = true;                          ///< If not, its obligations are the marks STATIC and DYNAMIC.
  std::unordered_map<std::string, std::size_t> indexes;  ///< Of rules by id. It only speeds up find_rule.

  /// The rules as a dialect words them.
  std::vector<Rule> rules_in(const std::string& dialect) const;

  // These return null for an unknown id.
  const Rule* find_rule(std::string_view id) const;
  const Group* find_group(std::string_view id) const;
  const Obligation* find_obligation(std::string_view id) const;
};

/// Holds the findings that no rule can be named for, in a suite in place.
inline constexpr std::string_view findings_rule = "findings";

/// "16" for "16.first-negative".
inline std::string_view rule_of(std::string_view obligation) { return obligation.substr(0, obligation.rfind('.')); }

/// The anchor that GitHub gives a heading: "keyvalue-pair" for "Key/Value Pair".
std::string anchor_of(std::string_view title);

}  // namespace assay
