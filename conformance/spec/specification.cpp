#include "conformance/spec/specification.hpp"

#include <unordered_set>

#include "conformance/common/pattern.hpp"

namespace assay {
namespace {

/// Items that commas separate, trimmed.
Words comma_list(std::string_view text) {
  Words items;
  const std::string lines = replace_all(text, ",", "\n");
  for (const std::string_view item : split_lines(lines)) items.emplace_back(trim(item));
  return items;
}

/// The ids of "Rules: 1, 2.3." after its colon.
Words id_list(std::string_view text) {
  text = trim(text);
  if (text.ends_with('.')) text.remove_suffix(1);
  return comma_list(text);
}

/// Reads spec.md a line at a time.
class SpecificationReader {
 public:
  explicit SpecificationReader(const std::string& file_name) : place_{file_name} {}

  void read(std::string_view line) {
    ++place_.line;
    const bool is_fence = trim(line).starts_with("```") || trim(line).starts_with("~~~");
    in_code_ = in_code_ != is_fence;
    const bool is_prose = !in_code_ && !is_fence;
    if (is_prose && is_heading(line)) return start_section(line);
    if (section_ == Section::Rule) spec_.rules.back().text.append(line).push_back('\n');
    if (is_prose && section_ == Section::Rule) read_rule_line(line);
    if (is_prose && section_ == Section::Group && line.starts_with("Rules:")) {
      spec_.groups.back().rules = cited(id_list(line.substr(line.find(':') + 1)));
    }
  }

  Specification finish(std::string markdown) {
    end_section();
    if (spec_.rules.empty())
      FilePlace{place_.file}.fail("found no rule; one starts with a heading like '## Rule 1: Title'");
    for (const auto& [id, place] : citations_) {
      if (!rule_ids_.contains(id)) place.fail(unknown("rule", id, names_of(spec_.rules, &Rule::id)));
    }
    spec_.markdown = std::move(markdown);
    return std::move(spec_);
  }

 private:
  enum class Section { Prose, Rule, Group };

  static bool is_heading(std::string_view line) {
    const std::size_t depth = line.find_first_not_of('#');
    return depth >= 1 && depth <= 6 && line[depth] == ' ';
  }

  void start_section(std::string_view line) {
    end_section();
    heading_ = place_;
    static const Pattern heading(R"(^#+ +(Rule|Group) +([^\s:]+) *: *(.*?)\s*$)");
    static const Pattern near_miss(R"(^#+ +(?i:rule)(?: |\xC2\xA0)+[A-Z]*\d)");
    const auto parts = heading.find(line);
    if (parts.empty()) {
      if (near_miss.occurs_in(line)) place_.fail("a rule's heading has the form 'Rule ID: Title', with plain spaces");
      return;
    }
    const std::string id(parts[2]);
    if (!is_plain_name(id))
      place_.fail(concat("the id ", quote(id), " may have only letters, digits, '.', '-' and '_'"));
    section_ = parts[1] == "Rule" ? Section::Rule : Section::Group;
    if (!(section_ == Section::Rule ? rule_ids_ : group_ids_).insert(id).second) {
      place_.fail(concat("the id ", quote(id), " is used twice"));
    }
    if (section_ == Section::Rule) spec_.rules.push_back({.id = id, .title = std::string(parts[3])});
    if (section_ == Section::Group) spec_.groups.push_back({.id = id, .title = std::string(parts[3])});
  }

  void end_section() {
    if (section_ == Section::Rule) {
      Rule& rule = spec_.rules.back();
      if (!has_level_)
        heading_.fail(concat("rule ", rule.id, " needs a line 'Level: required.' or 'Level: optional.'"));
      rule.text = std::string(trim(rule.text));
      for (Obligation& obligation : rule.obligations) obligation.required = obligation.required && rule.required;
    }
    if (section_ == Section::Group && spec_.groups.back().rules.empty()) {
      heading_.fail("a group needs a line like 'Rules: 1, 2.'");
    }
    section_ = Section::Prose;
    has_level_ = false;
    in_obligation_ = false;
  }

  void read_rule_line(std::string_view line) {
    if (in_obligation_ && line.starts_with(' ') && !is_blank(line)) {
      spec_.rules.back().obligations.back().text += concat(' ', trim(line));
      return;
    }
    in_obligation_ = false;
    if (line.starts_with("Level:")) read_level(line);
    if (line.starts_with("- `") || line.starts_with("* `")) read_obligation(line);
  }

  void read_level(std::string_view line) {
    static const Pattern level(R"(^Level: *(required \(convention\)|required|optional)\.?(?: +Refined by:(.*))?\s*$)");
    const auto parts = level.find(line);
    if (parts.empty()) {
      place_.fail(
          "write 'Level: required.', 'Level: required (convention).' or 'Level: optional.', and after it at most "
          "'Refined by: ID, ID.'");
    }
    Rule& rule = spec_.rules.back();
    rule.required = parts[1] != "optional";
    rule.convention = parts[1].ends_with(')');
    rule.refined_by = cited(id_list(parts[2]));
    has_level_ = true;
  }

  void read_obligation(std::string_view line) {
    // By hand, since RE2 is slow to find groups in so many lines.
    const std::size_t name_end = line.find('`', 3);
    if (name_end == std::string_view::npos || line.substr(name_end, 3) != "` (") return;
    const std::size_t marks_end = line.find(')', name_end);
    const std::string_view name = line.substr(3, name_end - 3);
    if (!is_plain_name(name) || has_text(name, ".") || marks_end == std::string_view::npos) {
      place_.fail("an obligation has the form '- `name` (kind): text', with letters, digits, '-' and '_' in its name");
    }

    Rule& rule = spec_.rules.back();
    std::string_view text = line.substr(marks_end + 1);
    if (text.starts_with(':')) text.remove_prefix(1);
    Obligation obligation{.id = concat(rule.id, '.', name), .text = std::string(trim(text))};
    if (!obligation_ids_.insert(obligation.id).second) place_.fail(concat("the name ", quote(name), " is used twice"));
    read_marks(comma_list(line.substr(name_end + 3, marks_end - name_end - 3)), obligation);
    rule.obligations.push_back(std::move(obligation));
    in_obligation_ = true;
  }

  void read_marks(const Words& marks, Obligation& obligation) const {
    constexpr std::string_view required_in = "required in ";
    obligation.kind = kinds.parse(marks.empty() ? "" : marks[0], place_);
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

  Specification spec_;
  FilePlace place_;
  FilePlace heading_;
  Section section_ = Section::Prose;
  bool in_code_ = false;
  bool in_obligation_ = false;
  bool has_level_ = false;
  std::unordered_set<std::string> rule_ids_;
  std::unordered_set<std::string> group_ids_;
  std::unordered_set<std::string> obligation_ids_;
  std::vector<std::pair<std::string, FilePlace>> citations_;
};

template <class Item>
const Item* find_by_id(const std::vector<Item>& items, std::string_view id) {
  const auto found = std::ranges::find(items, id, &Item::id);
  return found == items.end() ? nullptr : &*found;
}

}  // namespace

const Rule* Specification::find_rule(std::string_view id) const { return find_by_id(rules, id); }

const Group* Specification::find_group(std::string_view id) const { return find_by_id(groups, id); }

const Obligation* Specification::find_obligation(std::string_view id) const {
  const Rule* rule = find_rule(rule_of(id));
  return rule == nullptr ? nullptr : find_by_id(rule->obligations, id);
}

Specification parse_specification(std::string markdown, const std::string& file_name) {
  SpecificationReader reader(file_name);
  for (const std::string_view line : split_lines(markdown)) reader.read(line);
  return reader.finish(std::move(markdown));
}

}  // namespace assay
