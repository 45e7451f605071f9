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

/// A line as it looks: trimmed, and with one plain space for each run of spaces, tabs and non-breaking spaces.
std::string evenly_spaced(std::string_view line) {
  std::string text(line);
  if (std::ranges::any_of(line, [](char byte) { return (byte & 0x80) != 0; })) {
    for (const std::string_view space : {"\u00A0", "\u202F", "\u3000"}) text = replace_all(text, space, " ");
    for (const std::string_view unseen : {"\u200B", "\uFEFF"}) text = replace_all(text, unseen, "");
  }
  std::ranges::replace(text, '\t', ' ');
  text.erase(std::unique(text.begin(), text.end(), [](char one, char next) { return one == ' ' && next == ' '; }),
             text.end());
  return std::string(trim(text));
}

/// The backticks or tildes with which a line opens or closes a block of code; empty if it does neither.
std::string_view fence_of(std::string_view line) {
  if (!line.starts_with("```") && !line.starts_with("~~~")) return {};
  const std::string_view fence = line.substr(0, line.find_first_not_of(line[0]));
  return line[0] == '`' && has_text(line.substr(fence.size()), "`") ? std::string_view() : fence;
}

/// Reads spec.md a line at a time.
class SpecificationReader {
 public:
  explicit SpecificationReader(const std::string& file_name) : place_{file_name} {}

  void read(std::string_view written) {
    ++place_.line;
    const std::string line = evenly_spaced(written);
    const bool is_indented = !line.empty() && written.front() != line.front();
    const bool is_prose = !is_fenced(line) && !written.starts_with("    ") && !written.starts_with('\t');
    if (is_prose && is_heading(line)) return start_section(line);
    if (section_ == Section::Rule) spec_.rules.back().text.append(written).push_back('\n');
    if (in_obligation_ && is_indented && fence_.empty() && !(is_prose && starts_obligation(line))) {
      spec_.rules.back().obligations.back().text += ' ' + line;
      return;
    }
    in_obligation_ = false;
    if (is_prose && section_ == Section::Rule && line.starts_with("Level:")) read_level(line);
    if (is_prose && (is_indented ? starts_obligation(line) : is_list_item(line))) read_list_item(line);
    if (is_prose && section_ == Section::Group && line.starts_with("Rules:")) {
      spec_.groups.back().rules = cited(id_list(line.substr(line.find(':') + 1)));
    }
  }

  Specification finish(std::string markdown) {
    if (!fence_.empty()) fence_place_.fail("this block of code is never closed, so it would hide the rules after it");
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

  /// Whether the line belongs to a fenced block of code, as the fences do.
  bool is_fenced(std::string_view line) {
    const std::string_view fence = fence_of(line);
    if (!fence_.empty()) {
      if (fence == line && fence.starts_with(fence_)) fence_.clear();
      return true;
    }
    fence_ = fence;
    if (!fence.empty()) fence_place_ = place_;
    return !fence.empty();
  }

  static bool is_heading(std::string_view line) {
    const std::size_t depth = line.find_first_not_of('#');
    return depth >= 1 && depth <= 6 && (line[depth] == ' ' || line.substr(depth).starts_with("Rule "));
  }

  static bool is_list_item(std::string_view line) {
    return line.starts_with("- ") || line.starts_with("* ") || line.starts_with("+ ") || line.starts_with("\u2022 ") ||
           line.starts_with("\u2013 ");
  }

  /// Whether the line has a name and then a kind, as an obligation has, whatever its marks.
  static bool starts_obligation(std::string_view line) {
    static const Pattern shape(R"(^\S+ \S+ ?\((?i:behaviou?r|syntax|static|dynamic|usage)(, [^)]*)?\) ?:)"
                               R"(|^\S+ \S+: ?\((?i:behaviou?r|syntax|static|dynamic|usage)[,)])");
    return is_list_item(line) && shape.occurs_in(line);
  }

  void start_section(std::string_view line) {
    end_section();
    heading_ = place_;
    static const Pattern heading(R"(^#+ +(Rule|Group) +([^\s:]+) *: *(.*?)\s*$)");
    static const Pattern near_miss(R"(^#+ ?[*_]*(?i:rule) ?[A-Z]*\d)");
    const auto parts = heading.find(line);
    if (parts.empty()) {
      if (near_miss.occurs_in(line)) place_.fail("a rule's heading has the form '### Rule ID: Title'");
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

  void read_list_item(std::string_view line) {
    // By hand, since RE2 is slow to find groups in so many lines.
    const std::size_t name_end = line.substr(1, 2) == " `" ? line.find('`', 3) : std::string_view::npos;
    const bool has_form = name_end != std::string_view::npos && line.substr(name_end, 3) == "` (";
    if (section_ == Section::Rule && has_form) return read_obligation(line, name_end);
    if ((section_ != Section::Rule && !has_form) || !starts_obligation(line)) return;
    place_.fail(has_form ? "an obligation must follow its rule's heading, with no other heading between them"
                         : "an obligation has the form '- `name` (kind): text', with a plain dash and backticks");
  }

  void read_obligation(std::string_view line, std::size_t name_end) {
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
  std::string fence_;  ///< That opened the current block of code, if this is in one.
  FilePlace fence_place_;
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
