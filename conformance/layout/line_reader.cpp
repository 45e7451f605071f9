#include "conformance/layout/line_reader.hpp"

#include "reference/core/arithmetic.hpp"

namespace assay {
namespace {

void add_error(const LineRule& rule, const std::vector<std::string_view>& match, const FilePlace& place,
               Comments& comments) {
  // A marker that may stand for an error in any phase says nothing of its place.
  ExpectedError error{rule.fault() == Fault::StaticOrDynamic ? std::nullopt : std::optional(place.line)};
  if (const std::size_t group = rule.pattern.group_called("line"); group != 0 && !match[group].empty()) {
    error.line = reference::parse_decimal<std::size_t>(match[group]);
    if (error.line.value_or(0) == 0 || *error.line > INT32_MAX)
      place.fail(concat(quote(match[group]), " is no line's number"));
  }
  if (const std::size_t group = rule.pattern.group_called("text")) error.text = match[group];

  // A run ends at its dynamic error, whatever was said before that of another file.
  if (comments.fault == Fault::Dynamic && rule.fault() != Fault::Dynamic) return;
  if (rule.fault() == Fault::Dynamic) comments.diagnostics.clear();
  comments.fault = rule.fault();
  if (error != ExpectedError()) comments.diagnostics.push_back(std::move(error));
}

/// The lines of a stream add up. So do the names of a list; anything else is as its last line says.
void add_text(const LineRule& rule, std::string_view text, const FilePlace& place, Comments& comments) {
  const std::string& name = rule.meaning;
  Words& values = comments.fields[name];
  comments.lines.try_emplace(name, place.line);
  values.resize(1);
  if (name == "stdout" || name == "stderr" || name == "stdin") {
    values[0] += rule.joined ? concat(values[0].empty() ? "" : "\n", text) : concat(text, '\n');
  } else if (name == "tags" || name == "covers" || name == "include") {
    values[0] += concat(' ', text);
  } else {
    values[0] = text;
    comments.lines[name] = place.line;
  }
}

std::string_view without_return(std::string_view line) {
  return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
}

}  // namespace

LineReader::LineReader(const Layout& layout) : layout_(layout) {
  static const Pattern group_name(R"(\(\?P<\w+>)");
  Words sources;
  for (const LineRule& rule : layout.lines) {
    std::string source = rule.pattern.source();
    for (const std::string_view name : group_name.find_all(rule.pattern.source()))
      source = replace_all(source, name, "(?:");
    sources.push_back(concat("(?:", source, ')'));
  }
  any_rule_ = Pattern(join(sources, "|"));
}

Comments LineReader::read(std::string_view program, const std::string& file_name, std::string_view dialect) const {
  Comments comments;
  const std::vector<std::string_view> lines =
      layout_.lines.empty() ? std::vector<std::string_view>() : split_lines(program);
  for (std::size_t at = 0; at < lines.size() && !comments.fields.contains("no-test"); ++at) {
    const std::string_view line = without_return(lines[at]);
    if (!any_rule_.occurs_in(line)) continue;
    const auto rule =
        std::ranges::find_if(layout_.lines, [&](const LineRule& one) { return one.pattern.occurs_in(line); });
    if (rule == layout_.lines.end() || (!rule->dialect.empty() && rule->dialect != dialect)) continue;
    const std::vector<std::string_view> match = rule->pattern.find(line);
    const FilePlace place{file_name, at + 1};
    if (rule->meaning == "malformed")
      place.fail(concat("this looks like an expectation, but has none of the layout's forms: ", excerpt(match[0], 80)));
    if (rule->status) add_text({.meaning = "status"}, concat(*rule->status), place, comments);
    if (rule->fault() != Fault::None) {
      add_error(*rule, match, place, comments);
    } else if (const std::size_t group = rule->pattern.group_called("block"); group == 0) {
      add_text(*rule, match[rule->pattern.group_called("text")], place, comments);
    } else {
      // The text is on the lines that follow, as far as they start with that group.
      if (rule->meaning == "stdout") comments.fields.try_emplace(rule->meaning, Words{""});
      while (at + 1 < lines.size() && lines[at + 1].starts_with(match[group]) &&
             !is_blank(lines[at + 1].substr(match[group].size())) &&
             !any_rule_.occurs_in(without_return(lines[at + 1])))
        add_text(*rule, without_return(lines[++at]).substr(match[group].size()), place, comments);
    }
  }
  return comments;
}

std::size_t LineReader::start_of_expectation(std::string_view line) const {
  for (const LineRule& rule : layout_.lines) {
    const std::vector<std::string_view> match = rule.pattern.find(line);
    if (match.empty()) continue;
    const bool is_expectation =
        contains(Words{"stdout", "stderr", "status"}, rule.meaning) || rule.fault() != Fault::None;
    return is_expectation ? static_cast<std::size_t>(match[0].data() - line.data()) : line.size();
  }
  return line.size();
}

}  // namespace assay
