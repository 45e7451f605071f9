#include "conformance/spec/outline.hpp"

#include <set>

#include "conformance/common/pattern.hpp"

namespace assay {
namespace {

/// A section with subsections and less text than this only leads up to them.
constexpr std::size_t least_own_bytes = 400;

bool is_about_the_document(std::string_view title) {
  static const Pattern usual(
      R"((?i)^(?:(?:appendix|annex)\b.*|introduction|preface|foreword|abstract|objectives|goals|scope|overview|rationale|(?:table of )?contents|index|)"
      R"(terminology|glossary|conformance|notational conventions|about this .*|(?:normative |informative )?references|bibliography|colophon|)"
      R"(acknowledge?ments|copyright.*|licen[cs]e|change ?log|revision history|submission|grading)$)");
  return usual.occurs_in(title);
}

/// A document's title holds everything, and so is no chapter.
void add_chapters(Specification& spec) {
  const auto tops = std::ranges::count(spec.rules, "", &Rule::parent);
  const std::string root = tops == 1 && spec.rules.size() > 1 ? spec.rules.front().id : "";
  for (Rule& rule : spec.rules) {
    if (rule.id == root) {
      rule.needs_no_test = true;
      continue;
    }
    const bool is_chapter = rule.parent.empty() || rule.parent == root;
    if (is_chapter) spec.groups.push_back({.id = rule.id, .title = rule.title});
    rule.chapter = spec.groups.back().id;
    spec.groups.back().rules.push_back(rule.id);
  }
}

void add_to_list(Specification& spec, Rule& rule, const std::string& heading) {
  if (heading.empty()) return;
  if (spec.groups.empty() || spec.groups.back().title != heading)
    spec.groups.push_back(
        {.id = unused_name(as_plain_name(anchor_of(heading)), names_of(spec.groups, &Group::id)), .title = heading});
  rule.chapter = spec.groups.back().id;
  spec.groups.back().rules.push_back(rule.id);
}

}  // namespace

std::vector<Kind> take_marks(std::string& sentence) {
  // In lower case a mark is set off from the sentence, or it would be one of its words.
  constexpr std::string_view marks =
      R"((?:static|dynamic)(?:[*_`)\]]*(?:\s*(?:,|/|&|\band\b|\bor\b)?\s*)[*_`(\[]*(?:static|dynamic))?)";
  static const Pattern last(concat(R"re((?i)[.!?:;)"'`](\s+[-–—]?\s*[*_`(\[]*)re", marks,
                                   R"([*_`)\].]*)$|(\s*[*_]*[(\[])", marks, R"([)\]][*_.]*)$)"));
  static const Pattern first(
      concat(R"((?i)^([*_`]*[(\[])", marks, R"([)\]][*_`:]*\s*|[*_`]*)", marks, R"([*_`]*(?::|\s+[-–—])[*_]*\s+))"));
  static const Pattern capitals(R"(\b(?:STATIC|DYNAMIC)\b)");
  std::string found = join(capitals.find_all(sentence), " ");
  for (const Pattern* pattern : {&last, &first}) {
    const std::vector<std::string_view> match = pattern->find(sentence);
    if (match.empty()) continue;
    const std::string_view mark = match[1].empty() ? match[2] : match[1];
    found += mark;
    sentence.erase(static_cast<std::size_t>(mark.data() - sentence.data()), mark.size());
  }
  std::vector<Kind> kinds_found;
  for (const Kind kind : {Kind::Static, Kind::Dynamic}) {
    if (has_text(reference::lower_case(found), kinds.of(kind))) kinds_found.push_back(kind);
  }
  return kinds_found;
}

std::string as_markdown(std::string_view text) {
  static const Pattern markup(R"(<[A-Za-z/!?]|\*\S.*\S\*|\*\S\*|\b_\S.*_\b|\]\(|&\w+;|\\[[:punct:]]|`.*`)");
  if (!markup.occurs_in(text)) return std::string(text);
  std::string escaped;
  for (const char byte : text) escaped += concat(has_text("\\*_<[&`", {&byte, 1}) ? "\\" : "", byte);
  return escaped;
}

Outline outline_of_headings(std::string markdown, const std::vector<SpecLine>& lines) {
  static const Pattern numbered(R"(^(?:§ ?|(?:Section|Chapter|Rule) )?((?:\d+|[A-Z]\.\d+)(?:\.\d+)*)[.):]?\s+(.*))");
  static const Pattern own_anchor(R"(\s*\{#([^}\s]+)\}$)");
  Outline outline;
  const std::vector<std::string_view> source = split_lines(markdown);
  std::map<std::string, std::size_t> uses;
  std::size_t body = 0;
  const auto end_section = [&](std::size_t next) {
    for (; !outline.entries.empty() && body < next; ++body)
      outline.entries.back().text.append(source[body - 1]) += '\n';
  };
  for (const SpecLine& line : lines) {
    if (line.form != SpecLine::Form::Heading || line.first_line > source.size()) continue;
    end_section(line.first_line);
    body = line.last_line + 1;
    const std::string_view start = trim(source[line.first_line - 1]);
    OutlineEntry entry{
        .anchor = anchor_of(line.text), .title = line.text, .line = line.first_line, .shown_line = line.first_line};
    entry.depth = start.starts_with('#') ? start.find_first_not_of('#')
                                         : (has_text(source[std::min(line.last_line, source.size()) - 1], "=") ? 1 : 2);
    if (const auto match = own_anchor.find(line.text); !match.empty()) {
      entry.anchor = match[1];
      entry.title.resize(line.text.size() - match[0].size());
    }
    const std::string heading = entry.title;
    if (const auto match = numbered.find(heading); !match.empty())
      std::tie(entry.number, entry.title) = std::pair(match[1], match[2]);
    entry.marks = take_marks(entry.title);
    if (entry.anchor.empty()) entry.anchor = "section";
    if (const std::size_t earlier = uses[entry.anchor]++; earlier > 0) entry.anchor += concat('-', earlier);
    if (!entry.number.empty() && uses[' ' + entry.number]++ > 0) entry.number.clear();
    outline.entries.push_back(std::move(entry));
  }
  end_section(source.size() + 1);
  static const Pattern capitals(R"(\b(?:STATIC|DYNAMIC)\b)");
  for (OutlineEntry& entry : outline.entries) {
    std::string marks = join(capitals.find_all(entry.text), " ");
    if (entry.marks.empty()) entry.marks = take_marks(marks);
  }
  outline.markdown = std::move(markdown);
  return outline;
}

Specification specification_of(Outline outline, const std::string& file_name) {
  if (outline.entries.empty())
    FilePlace{file_name}.fail(
        "found no rule: no numbered sentence such as '1. Text', and no heading such as '## Title'");
  Specification spec{.markdown = std::move(outline.markdown), .has_own_notation = false};
  std::vector<std::size_t> holders;
  std::set<std::size_t> about_the_document;
  for (std::size_t at = 0; at < outline.entries.size(); ++at) {
    OutlineEntry& entry = outline.entries[at];
    Rule rule{.id = entry.number.empty() ? entry.anchor : entry.number,
              .title = entry.title,
              .text = std::string(trim(entry.text)),
              .anchor = entry.anchor};
    const FilePlace place{file_name, entry.line};
    if (!is_case_id(rule.id)) place.fail(concat(quote(rule.id), " cannot be the id of a rule"));
    if (const auto [first, is_new] = spec.indexes.emplace(rule.id, at); !is_new)
      place.fail(concat("the id ", quote(rule.id), " is used twice; the first is on line ",
                        outline.entries[first->second].line));
    for (const Kind kind : entry.marks)
      rule.obligations.push_back({.id = concat(rule.id, '.', kinds.of(kind)), .kind = kind, .text = rule.title});
    while (!holders.empty() && outline.entries[holders.back()].depth >= entry.depth) holders.pop_back();
    if (!holders.empty()) {
      Rule& holder = spec.rules[holders.back()];
      rule.parent = holder.id;
      holder.needs_no_test =
          holder.needs_no_test || (holder.obligations.empty() && holder.text.size() < least_own_bytes);
    }
    if (!outline.is_of_sentences && entry.marks.empty() &&
        (is_about_the_document(rule.title) || (!holders.empty() && about_the_document.contains(holders.back())))) {
      about_the_document.insert(at);
      rule.needs_no_test = true;
    }
    holders.push_back(at);
    spec.headings[entry.shown_line] = rule.id;
    if (outline.is_of_sentences) add_to_list(spec, rule, entry.list);
    spec.rules.push_back(std::move(rule));
  }
  if (!outline.is_of_sentences) add_chapters(spec);
  return spec;
}

}  // namespace assay
