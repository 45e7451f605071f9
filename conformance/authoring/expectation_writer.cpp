#include "conformance/authoring/expectation_writer.hpp"

#include <algorithm>

#include "conformance/layout/partner_writer.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/encoding.hpp"

namespace assay {
namespace {

const LineRule& writer_of(const Layout& layout, std::string_view meaning) {
  const auto can_write = [&](const LineRule& rule) { return rule.meaning == meaning && !rule.write.empty(); };
  const auto found = std::ranges::find_if(layout.lines, can_write);
  if (found == layout.lines.end())
    throw Error(concat("the layout has no line that means ", quote(meaning), " with a 'write' key"));
  return *found;
}

/// A program's text, with its expectations taken out and new ones put in. Its lines keep their numbers.
class Annotator {
 public:
  Annotator(const SuiteInPlace& suite, std::string_view program)
      : layout_(suite.layout()), line_end_(has_text(program, "\r\n") ? "\r\n" : "\n") {
    std::size_t last_own = 0;
    for (std::string_view line : split_lines(program)) {
      if (line.ends_with('\r')) line.remove_suffix(1);
      const std::size_t start = suite.reader().lines().start_of_expectation(line);
      const std::string_view code = line.substr(0, start);
      lines_.emplace_back(start == line.size() ? line : code.substr(0, code.find_last_not_of(" \t") + 1));
      if (start == line.size() || !is_blank(code)) last_own = lines_.size();
    }
    lines_.resize(last_own);
  }

  void add_output(std::string_view output) {
    for (const std::string_view line : split_lines(output))
      lines_.push_back(replace_all(writer_of(layout_, "stdout").write, "{text}", line));
  }

  void add_errors(const Observation& seen) {
    for (const Fault fault : {Fault::Syntax, Fault::Static, Fault::Dynamic}) {
      const auto outcome = layout_.outcomes.find(fault);
      if (outcome == layout_.outcomes.end() || outcome->second.status != seen.status) continue;
      const Pattern& form = outcome->second.form;
      for (const std::vector<std::string_view>& match : form.find_each(seen.errors)) {
        add_error(writer_of(layout_, faults.of(fault)).write, match[form.group_called("line")],
                  match[form.group_called("text")]);
      }
      return;
    }
  }

  std::string text() const { return join(lines_, line_end_) + line_end_; }

 private:
  void add_error(const std::string& form, std::string_view line, std::string_view text) {
    const std::string comment = replace_all(replace_all(form, "{line}", line), "{text}", text);
    const std::size_t number = reference::parse_decimal<std::size_t>(line).value_or(0);
    if (has_text(form, "{line}") || number == 0 || number > lines_.size()) return lines_.push_back(comment);
    lines_[number - 1] += ' ' + comment;
  }

  const Layout& layout_;
  std::string line_end_;
  Words lines_;
};

Edits edits_in_comments(const SuiteInPlace& suite, const TestFiles& files, const Observation& seen) {
  Annotator annotator(suite, read_bytes(suite.folder().path_of(files.program)));
  annotator.add_output(seen.output);
  if (seen.status != 0) annotator.add_errors(seen);
  return {{files.program, annotator.text()}};
}

/// A new expectation goes beside its program, unless its neighbours' lie next door, and gets their ending.
std::string new_file_for(const SuiteInPlace& suite, const TestFiles& files, Role role) {
  const Words& endings = suite.layout().beside[role];
  const Path stem = files.stem;
  for (const SuiteInPlace::Test& other : suite.tests()) {
    const std::string& output = other.files.beside[Role::Output];
    if (output.empty() || Path(other.files.stem).parent_path() != stem.parent_path()) continue;
    const auto is_its_form = [&](const std::string& form) { return stem_in(output, form).has_value(); };
    const Words& outputs = suite.layout().beside[Role::Output];
    const std::string& form = *std::ranges::find_if(outputs, is_its_form);
    return name_for(Path(stem_in(output, form).value_or("")).parent_path() / stem.filename(),
                    role == Role::Output ? form : endings.front());
  }
  return name_for(files.stem, endings.front());
}

Edits edits_beside(const SuiteInPlace& suite, const SuiteInPlace::Test& test, const Observation& seen,
                   bool with_wording) {
  const Layout& layout = suite.layout();
  const TestFiles& files = test.files;
  const auto has = [&](Role role) { return !files.beside[role].empty(); };
  const auto name_of = [&](Role role) {
    if (has(role)) return files.beside[role];
    if (layout.beside[role].empty())
      throw Error(concat("the layout has no file beside a program for its ", roles.of(role)));
    return new_file_for(suite, files, role);
  };

  // The reader drops one byte-order mark, as an editor's.
  const bool has_mark =
      !layout.keep_bytes && seen.output.starts_with(reference::byte_order_mark) && is_utf8(seen.output);
  Expectation expected{.output = concat(has_mark ? reference::byte_order_mark : "", seen.output)};
  if (layout.has_status_on_last_line)
    return {{name_of(Role::Output),
             concat(seen.output, seen.output.empty() || seen.output.ends_with('\n') ? "" : "\n", seen.status, '\n')}};
  if (seen.status != 0 || has(Role::Status) || (has(Role::Errors) && !seen.errors.empty()))
    expected.status = seen.status;
  const bool is_error = seen.status != 0 && !is_blank(seen.errors);
  if (is_error && !layout.beside[Role::Fault].empty()) {
    const Fault stated = test.read.cases.front().claim.expectations.front().fault;
    const bool still_holds =
        has(Role::Fault) && stated != Fault::None && (stated == Fault::Dynamic || seen.output.empty());
    expected.fault = still_holds ? stated : (seen.output.empty() ? Fault::StaticOrDynamic : Fault::Dynamic);
  }

  Edits edits;
  if (has(Role::Fault)) edits[name_of(Role::Fault)] = std::nullopt;
  for (auto& [file, content] : write_partners(expected, name_of)) edits[file] = std::move(content);
  if (has(Role::Errors) || (is_error && with_wording)) edits[name_of(Role::Errors)] = seen.errors;
  return edits;
}

}  // namespace

Edits edits_to_expect(const SuiteInPlace& suite, const SuiteInPlace::Test& test, const Observation& seen,
                      bool with_wording) {
  const Layout& layout = suite.layout();
  const bool has_comments = layout.unstated != Unstated::LeftOut && !test.files.has_expectation();
  return has_comments ? edits_in_comments(suite, test.files, seen) : edits_beside(suite, test, seen, with_wording);
}

}  // namespace assay
