#include "conformance/spec/spec_file.hpp"

#include <algorithm>
#include <optional>
#include <unordered_set>

#include "conformance/common/pattern.hpp"
#include "conformance/spec/outline.hpp"
#include "conformance/spec/spec_lines.hpp"

namespace assay {
namespace {

/// Items that commas separate, trimmed.
Words comma_list(std::string_view text) {
  Words items;
  const std::string lines = replace_all(text, ",", "\n");
  for (const std::string_view item : split_lines(lines)) items.emplace_back(trim(item));
  return items;
}

/// The ids of "Rules: 1, 2.3, 5-9." after its colon. A rule's own id is no range.
Words id_list(std::string_view text, const std::unordered_set<std::string>& rule_ids) {
  text = trim(text);
  if (text.ends_with('.')) text.remove_suffix(1);
  static const Pattern range(R"(^([A-Za-z]*)(\d{1,4}) ?(?:-|–|to|\.\.) ?([A-Za-z]*)(\d{1,4})$)");
  Words ids;
  for (std::string& item : comma_list(text)) {
    const std::vector<std::string_view> ends = range.find(item);
    const auto at = [&](std::size_t group) { return std::stoul(std::string(ends[group])); };
    if (ends.empty() || at(2) >= at(4) || (!ends[3].empty() && ends[3] != ends[1]) || rule_ids.contains(item)) {
      ids.push_back(std::move(item));
      continue;
    }
    for (std::size_t number = at(2); number <= at(4); ++number) ids.push_back(concat(ends[1], number));
  }
  return ids;
}

/// For a line whose words count and whose emphasis does not.
std::string unstressed(std::string_view text) { return replace_all(replace_all(text, "*", ""), "__", ""); }

bool is_labelled(const SpecLine& line, std::string_view label) {
  return reference::lower_case(unstressed(std::string_view(line.text).substr(0, 20))).starts_with(label);
}

/// The word "Rule" or "Group", the id and the title; empty if the text is no such heading.
std::vector<std::string_view> heading_parts(std::string_view text) {
  static const Pattern heading(
      R"(^[#*_ ]*(Rule|Group|RULE) ([^\s:*]+?)[*_]*(?: ?(?::|：)|\.? (?:-|–|—) )[*_]* ?(.*)$)");
  return has_text(text, "Rule") || has_text(text, "Group") || has_text(text, "RULE") ? heading.find(text)
                                                                                     : std::vector<std::string_view>();
}

/// The start of an obligation, in any of its usual spellings.
struct ObligationHead {
  std::string_view name;
  std::string_view marks;
  std::string_view text;
};

std::optional<ObligationHead> obligation_head(const SpecLine& line) {
  const std::string_view text = line.text;
  const bool is_item = line.form == SpecLine::Form::Item;
  // The plain spelling is found by hand, since RE2 is slow to find groups in so many lines.
  const std::size_t name_end = is_item && text.starts_with('`') ? text.find('`', 1) : std::string_view::npos;
  if (name_end != std::string_view::npos && text.substr(name_end).starts_with("` (")) {
    const std::size_t marks_end = std::min(text.find(')', name_end), text.size() - 1);
    std::string_view rest = trim(text.substr(marks_end + 1));
    for (const std::string_view mark : {":", "- ", "– ", "— "})
      rest.remove_prefix(rest.starts_with(mark) ? mark.size() : 0);
    return ObligationHead{text.substr(1, name_end - 1), text.substr(name_end + 3, marks_end - name_end - 3),
                          trim(rest)};
  }

  static const Pattern kind(R"([(\[][*_]*(?i:behaviou?r|syntax|static|dynamic|usage))");
  if (!kind.occurs_in(text.substr(0, 120))) return std::nullopt;
  static const Pattern loose(
      R"(^(• |– |[-*+] )?(?:[*_`'"]|‘|“)*([A-Za-z0-9][\w.-]*?)((?:[*_`'"]|’|”)*)(:?)[*_]* ?[*_]*[(\[])"
      R"(([*_]*(?i:behaviou?r|syntax|static|dynamic|usage)[*_]*(?:,[^)\]]*)?)[)\]][*_]* ?(:|-|–|—)?[*_]* ?)");
  const std::vector<std::string_view> parts = loose.find(text);
  if (parts.empty()) return std::nullopt;
  const bool is_listed = is_item || !parts[1].empty();
  const bool is_marked = !parts[3].empty();
  const bool is_set_off = !parts[4].empty() || !parts[6].empty();
  // Any one of these alone may well be prose.
  if (int{is_listed} + int{is_marked} + int{is_set_off} < 2) return std::nullopt;
  return ObligationHead{parts[2], parts[5], text.substr(parts[0].size())};
}

class SpecificationReader {
 public:
  SpecificationReader(std::string_view markdown, const std::string& file_name, std::unordered_set<std::string> ids)
      : source_(split_lines(markdown)), place_{file_name}, all_ids_(std::move(ids)) {}

  /// `next` is null at the end.
  void read(const SpecLine& line, const SpecLine* next) {
    place_.line = line.first_line;
    // A bold or plain line serves as a heading, where the line after it shows that it is meant as one.
    const bool opens_section = next != nullptr && (is_labelled(*next, "level:") || is_labelled(*next, "rules:"));
    if (line.form == SpecLine::Form::Heading || (opens_section && !heading_parts(line.text).empty())) {
      return start_section(line);
    }
    if (line.text.starts_with('#')) check_no_rule_heading(line.text);
    if (is_labelled(line, "level:")) return read_level(unstressed(line.text));
    if (section_ == Section::Group && is_labelled(line, "rules:")) {
      const std::string text = unstressed(line.text);
      spec_.groups.back().rules = cited(id_list(text.substr(text.find(':') + 1), all_ids_));
    }
    if (section_ == Section::Rule && line.form == SpecLine::Form::Item) read_dialect_text(line.text);
    if (const auto head = obligation_head(line)) return read_obligation(*head);
    static const Pattern table_row(R"(^\| ?`[\w-]+` ?\| ?(behaviour|syntax|static|dynamic|usage)(,[^|]*)? ?\|)");
    if (line.text.starts_with('|') && !tabled_ && table_row.occurs_in(line.text)) tabled_ = place_;
  }

  Specification finish() {
    end_section(source_.size() + 1);
    if (spec_.rules.empty()) {
      FilePlace{place_.file}.fail("found no rule; one starts with a heading like '## Rule 1: Title'");
    }
    for (const auto& [id, place] : citations_) {
      if (!rule_ids_.contains(id)) place.fail(unknown("rule", id, names_of(spec_.rules, &Rule::id)));
    }
    return std::move(spec_);
  }

 private:
  enum class Section { Prose, Rule, Group };

  static constexpr std::string_view obligation_form =
      "an obligation has the form '- `name` (kind): text', with letters, digits, '-' and '_' in its name";

  void check_no_rule_heading(std::string_view text) const {
    static const Pattern near_miss(R"(^[#*_ ]*(?i:rule) ?[A-Z]*\d)");
    if (near_miss.occurs_in(text)) place_.fail("a rule's heading has the form '### Rule ID: Title'");
  }

  void start_section(const SpecLine& line) {
    end_section(line.first_line);
    heading_ = place_;
    body_start_ = line.last_line + 1;
    const std::vector<std::string_view> parts = heading_parts(line.text);
    if (parts.empty()) return check_no_rule_heading(line.text);

    const std::string id(parts[2]);
    if (!is_plain_name(id)) {
      place_.fail(concat("the id ", quote(id), " may have only letters, digits, '.', '-' and '_'"));
    }
    section_ = parts[1] == "Group" ? Section::Group : Section::Rule;
    if (!(section_ == Section::Rule ? rule_ids_ : group_ids_).insert(id).second) {
      place_.fail(concat("the id ", quote(id), " is used twice"));
    }
    std::string title(parts[3]);
    if (line.text.starts_with('*') || line.text.starts_with('_')) title.erase(title.find_last_not_of("*_") + 1);
    if (section_ == Section::Group) return spec_.groups.push_back({.id = id, .title = title});
    spec_.rules.push_back({.id = id, .title = title});
    spec_.headings[line.first_line] = id;
  }

  void end_section(std::size_t next_line) {
    if (section_ == Section::Rule) {
      Rule& rule = spec_.rules.back();
      if (!has_level_) {
        heading_.fail(concat("rule ", rule.id, " needs a line 'Level: required.' or 'Level: optional.'"));
      }
      if (tabled_ && rule.obligations.empty()) tabled_->fail(concat(obligation_form, ", and stands in no table"));
      for (std::size_t line = body_start_; line < next_line; ++line) rule.text.append(source_[line - 1]) += '\n';
      rule.text = std::string(trim(rule.text));
      for (Obligation& obligation : rule.obligations) obligation.required = obligation.required && rule.required;
    }
    if (section_ == Section::Group && spec_.groups.back().rules.empty()) {
      heading_.fail("a group needs a line like 'Rules: 1, 2.'");
    }
    section_ = Section::Prose;
    has_level_ = false;
    tabled_.reset();
  }

  void read_level(const std::string& line) {
    static const Pattern level(
        R"(^(?i)Level: *(required \(convention\)|required|optional)\.?(?: +Refined by:(.*?))?[ \\]*$)");
    const auto parts = level.find(line);
    const bool is_due = section_ == Section::Rule && !has_level_;
    if (parts.empty() && !is_due) return;
    if (!is_due) place_.fail("this level belongs to no rule; a rule's heading has the form '### Rule ID: Title'");
    if (parts.empty()) {
      place_.fail(
          "write 'Level: required.', 'Level: required (convention).' or 'Level: optional.', and after it at most "
          "'Refined by: ID, ID.'");
    }
    Rule& rule = spec_.rules.back();
    rule.required = reference::lower_case(parts[1]) != "optional";
    rule.convention = parts[1].ends_with(')');
    rule.refined_by = cited(id_list(parts[2], all_ids_));
    has_level_ = true;
  }

  void read_dialect_text(std::string_view text) {
    constexpr std::string_view opening = "In dialect `";
    const std::size_t end = text.starts_with(opening) ? text.find('`', opening.size()) : std::string_view::npos;
    if (end == std::string_view::npos || !text.substr(end).starts_with("`: ")) return;
    const Rule& rule = spec_.rules.back();
    const std::string dialect(text.substr(opening.size(), end - opening.size()));
    spec_.dialect_texts[{dialect, rule.obligations.empty() ? rule.id : rule.obligations.back().id}] =
        text.substr(end + 3);
  }

  void read_obligation(const ObligationHead& head) {
    const std::string kind =
        reference::lower_case(trim(replace_all(unstressed(head.marks.substr(0, head.marks.find(','))), "_", "")));
    if (section_ != Section::Rule) {
      if (!contains(kinds.names, kind)) return;
      place_.fail("an obligation must follow its rule's heading, with no other heading between them");
    }
    if (!is_plain_name(head.name) || has_text(head.name, ".")) place_.fail(obligation_form);
    Rule& rule = spec_.rules.back();
    Obligation obligation{
        .id = concat(rule.id, '.', head.name), .kind = kinds.parse(kind, place_), .text = std::string(head.text)};
    if (!obligation_ids_.insert(obligation.id).second) {
      place_.fail(concat("the name ", quote(head.name), " is used twice"));
    }
    read_marks(comma_list(unstressed(head.marks)), obligation);
    rule.obligations.push_back(std::move(obligation));
  }

  /// Those after the kind.
  void read_marks(const Words& marks, Obligation& obligation) const {
    constexpr std::string_view required_in = "required in ";
    for (std::size_t index = 1; index < marks.size(); ++index) {
      const std::string& mark = marks[index];
      if (mark.starts_with(required_in)) {
        obligation.required_in.push_back(mark.substr(required_in.size()));
      } else if (mark != "optional") {
        place_.fail(unknown("mark", mark, {"optional", "required in DIALECT"}));
      }
      obligation.required = false;
    }
  }

  /// Notes ids that must turn out to be rules.
  Words cited(Words ids) {
    for (const std::string& id : ids) citations_.emplace_back(id, place_);
    return ids;
  }

  std::vector<std::string_view> source_;
  Specification spec_;
  FilePlace place_;
  std::unordered_set<std::string> all_ids_;
  FilePlace heading_;
  std::size_t body_start_ = 1;
  Section section_ = Section::Prose;
  bool has_level_ = false;
  std::optional<FilePlace> tabled_;  ///< A row of a table in this section that seems meant as an obligation.
  std::unordered_set<std::string> rule_ids_;
  std::unordered_set<std::string> group_ids_;
  std::unordered_set<std::string> obligation_ids_;
  std::vector<std::pair<std::string, FilePlace>> citations_;
};

}  // namespace

Specification parse_specification(std::string markdown, const std::string& file_name, bool is_of_a_language) {
  const std::string name = reference::lower_case(file_name);
  if (name.ends_with(".csv") || name.ends_with(".tsv") || name.ends_with(".json"))
    return specification_of(outline_of_table(markdown, file_name, name.ends_with(".json")), file_name);
  static const Pattern front_matter(R"(\A---\n(?:[\w-]+:.*\n(?:[ \t-].+\n)*)+(?:---|\.\.\.)\n)");
  if (const auto match = front_matter.find(markdown); !match.empty())
    markdown.replace(0, match[0].size(),
                     std::string(static_cast<std::size_t>(std::ranges::count(match[0], '\n')), '\n'));
  static const Pattern notation(R"((?im)^[*_ ]*level[*_]*:|^#[#*_ ]*rule ?[A-Z]*\d)");
  const std::vector<SpecLine> lines = spec_lines(markdown, file_name);
  std::unordered_set<std::string> ids;
  for (const SpecLine& line : lines) {
    if (const auto parts = heading_parts(line.text); !parts.empty() && parts[1] != "Group") ids.emplace(parts[2]);
  }
  const bool has_levels = std::ranges::any_of(lines, [](const SpecLine& line) { return is_labelled(line, "level:"); });
  if (!(is_of_a_language ? notation.occurs_in(markdown) || !ids.empty() : has_levels && !ids.empty())) {
    Outline outline = outline_of_sentences(markdown, file_name, name.ends_with(".md") || name.ends_with(".markdown"));
    if (outline.entries.empty()) outline = outline_of_headings(std::move(markdown), lines);
    return specification_of(std::move(outline), file_name);
  }
  SpecificationReader reader(markdown, file_name, std::move(ids));
  for (const SpecLine& line : lines) reader.read(line, &line == &lines.back() ? nullptr : &line + 1);
  Specification spec = reader.finish();
  spec.markdown = std::move(markdown);
  return spec;
}

}  // namespace assay
