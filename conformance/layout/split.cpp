#include "conformance/layout/split.hpp"

#include <algorithm>
#include <utility>

#include "conformance/common/line_counter.hpp"
#include "conformance/common/markdown.hpp"
#include "conformance/common/yaml.hpp"
#include "conformance/layout/json_fields.hpp"
#include "conformance/process/sandbox.hpp"
#include "conformance/process/supervisors.hpp"

namespace assay {
namespace {

std::string cleaned(std::string_view group, const Splitting& splitting) {
  const std::string_view prefix = splitting.prefix;
  std::string text;
  for (const std::string_view line : split_lines(group)) {
    // An editor trims the prefix of an empty line.
    const bool is_empty = !prefix.empty() && line == prefix.substr(0, prefix.find_last_not_of(" \t") + 1);
    text += is_empty ? "" : line.substr(line.starts_with(prefix) ? prefix.size() : 0);
    if (splitting.numbers_its_runs || line.end() != group.end()) text += '\n';
  }
  for (const auto& [from, to] : splitting.replacements) text = replace_all(text, from, to);
  return text;
}

/// By line.
std::map<std::size_t, std::string> headings_in(std::string_view text) {
  static const Pattern title(R"(^[ #]*(.*?)[ #\r]*$)");
  const std::vector<std::string_view> lines = split_lines(text);
  std::map<std::size_t, std::string> headings;
  for (const MarkdownLeaf& leaf : markdown_leaves(text)) {
    if (leaf.kind == MarkdownLeaf::Kind::Heading && leaf.first_line <= lines.size())
      headings[leaf.first_line] = title.find(lines[leaf.first_line - 1])[1];
  }
  return headings;
}

/// With no regex of the user's for it, a test looks like the first line of the first one.
Pattern opening_of(const Splitting& splitting, const std::vector<std::vector<std::string_view>>& matches) {
  if (!splitting.looks_like.empty() || matches.empty()) return splitting.looks_like;
  const std::vector<std::string_view>& first = matches.front();
  std::string_view opening = first[0].substr(0, first[0].find('\n'));
  for (const std::string& name : splitting.pattern.group_names()) {
    const char* group = first[splitting.pattern.group_called(name)].data();
    if (group != nullptr) opening = opening.substr(0, static_cast<std::size_t>(group - first[0].data()));
  }
  return is_blank(opening) ? Pattern() : Pattern("(?m)^" + Pattern::literal(trim(opening)));
}

SplitFile split_by_pattern(std::string_view text, const Splitting& splitting) {
  const std::vector<std::vector<std::string_view>> matches = splitting.pattern.find_each(text);
  const Pattern opening = opening_of(splitting, matches);
  const std::map<std::size_t, std::string> headings =
      splitting.numbers_its_runs ? std::map<std::size_t, std::string>() : headings_in(text);
  const Words names = splitting.pattern.group_names();
  SplitFile split;
  LineCounter lines(text);
  Fields carried;
  const char* next = text.data();
  const auto look_between = [&](const char* end) {
    const std::string_view gap(next, end);
    for (const std::vector<std::string_view>& stray : opening.find_each(gap))
      split.stray_lines.push_back(lines.line_of(stray[0].begin()));
    for (const Pattern& pattern : splitting.carried) {
      for (const std::vector<std::string_view>& match : pattern.find_each(gap)) {
        for (const std::string& name : pattern.group_names())
          carried[name] = {std::string(match[pattern.group_called(name)])};
      }
    }
  };
  for (const std::vector<std::string_view>& match : matches) {
    look_between(match[0].data());
    next = match[0].data() + match[0].size();
    TestRecord& record = split.records.emplace_back(TestRecord{lines.line_of(match[0].begin()), carried});
    for (const std::string& name : names) {
      const std::string_view group = match[splitting.pattern.group_called(name)];
      if (group.data() == nullptr) continue;
      record.fields[name] = {cleaned(group, splitting)};
      if (name == splitting.recorded_field)
        record.output = {static_cast<std::size_t>(group.data() - text.data()), group.size()};
    }
    if (const auto after = headings.upper_bound(record.line); after != headings.begin())
      record.fields.try_emplace("heading", Words{std::prev(after)->second});
  }
  look_between(text.data() + text.size());
  return split;
}

class JsonSplitter {
 public:
  JsonSplitter(std::string_view text, const Splitting& splitting) : text_(text), splitting_(splitting), lines_(text) {}

  /// The members of a test are fields, and so are those of what holds it, as `outer.NAME` too.
  void walk(const JsonValue& holder, std::size_t depth, const TestRecord& outer) {
    const std::string& member = splitting_.json[depth];
    const JsonValue* list = member.empty() ? &holder : holder.find(member);
    if (list == nullptr || list->type != JsonValue::Type::Array)
      return split.stray_lines.push_back(lines_.line_of(holder.source.begin()));
    const bool is_last = depth + 1 == splitting_.json.size();
    for (const JsonValue& item : list->items) {
      TestRecord record = outer;
      record.line = lines_.line_of(item.source.begin());
      if (item.type != JsonValue::Type::Object) {
        split.stray_lines.push_back(record.line);
        continue;
      }
      for (const JsonValue& value : item.items) {
        if (!is_last && value.key == splitting_.json[depth + 1]) continue;
        add_json_field(value.key, value, record.fields);
        if (!is_last) add_json_field("outer." + value.key, value, record.fields, 0);
        if (value.key == splitting_.recorded_field)
          record.output = {static_cast<std::size_t>(value.source.data() - text_.data()), value.source.size()};
      }
      is_last ? split.records.push_back(std::move(record)) : walk(item, depth + 1, record);
    }
  }

  SplitFile split;

 private:
  std::string_view text_;
  const Splitting& splitting_;
  LineCounter lines_;
};

void add_yaml_field(const std::string& name, const Yaml& value, Fields& fields) {
  Words& texts = fields[name];
  if (value.kind == Yaml::Kind::Scalar) texts.push_back(value.text);
  for (const Yaml& item : value.items)
    add_yaml_field(value.kind == Yaml::Kind::Mapping ? concat(name, '.', item.key) : name, item, fields);
}

}  // namespace

SplitFile split_file(std::string_view text, const std::string& file_name, const Layout& layout) {
  const Splitting& splitting = layout.splitting;
  if (!splitting.is_used()) return {{{}}};
  if (splitting.json.empty()) {
    SplitFile split = split_by_pattern(text, splitting);
    if (split.records.empty() && splitting.numbers_its_runs) split.records.emplace_back();
    return split;
  }
  JsonSplitter splitter(text, splitting);
  for (const JsonValue& value : read_json_values(text, file_name).items) splitter.walk(value, 0, {});
  return std::move(splitter.split);
}

void add_header_fields(std::string_view text, const std::string& file_name, const Layout& layout, Fields& fields) {
  const std::vector<std::string_view> match = layout.header.find(text);
  if (match.empty() || match.back().empty()) return;
  for (const Yaml& member :
       Yaml::parse(match.back(), {file_name, LineCounter(text).line_of(match.back().begin())}).items)
    add_yaml_field(member.key, member, fields);
}

std::vector<TestRecord> read_by_command(const Layout& layout, const Path& folder) {
  constexpr double seconds_to_read = 300;
  const std::string name = concat("the reader ", shell_command(layout.reader));
  Job job{.command = layout.reader,
          .folder = layout.reader_origin,
          .limits = {seconds_to_read, 512 * mebibyte, 4096 * mebibyte}};
  std::string& program = job.command.front();
  program = has_text(program, "/") ? layout.reader_origin / program : find_on_path(program);
  job.command.push_back(folder);
  const Observation seen = Supervisors(1).run(job);
  if (seen.ending == Ending::NotStarted)
    throw Error(concat("cannot start ", name, ": ", std::generic_category().message(seen.status)));
  if (seen.ending != Ending::Exited || seen.status != 0)
    throw Error(concat(name, " failed\n", excerpt(trim(seen.errors), 1000)));

  std::vector<TestRecord> records;
  LineCounter lines(seen.output);
  for (const JsonValue& item : read_json_values(seen.output, "the output of " + name).items) {
    TestRecord& record = records.emplace_back(TestRecord{lines.line_of(item.source.begin())});
    if (item.type != JsonValue::Type::Object)
      FilePlace{"the output of " + name, record.line}.fail("a case is a JSON object");
    for (const JsonValue& member : item.items) add_json_field(member.key, member, record.fields);
  }
  return records;
}

std::string as_written(std::string_view output, std::string_view file_text, const Span& span,
                       const Splitting& splitting) {
  const std::string_view old = file_text.substr(span.start, span.size);
  if (!splitting.json.empty()) return old.starts_with('"') ? json_string(output) : std::string(trim(output));
  std::string text;
  for (const std::string_view line : split_lines(output)) text += concat(splitting.prefix, line, '\n');
  for (const auto& [from, to] : splitting.replacements) text = to.empty() ? text : replace_all(text, to, from);
  const bool has_whole_lines = file_text.substr(0, span.start + span.size).ends_with('\n');
  if (!has_whole_lines && !text.empty()) text.pop_back();
  return text;
}

}  // namespace assay
