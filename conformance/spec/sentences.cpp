#include <optional>
#include <utility>

#include "conformance/common/pattern.hpp"
#include "conformance/spec/outline.hpp"

namespace assay {
namespace {

/// In a document with headings, less than this share in numbered sentences makes them lists within its sections.
constexpr double least_share = 0.3;

class SentenceReader {
 public:
  SentenceReader(const std::string& file_name, bool is_markdown) : place_{file_name}, is_markdown_(is_markdown) {}

  void read(std::string_view line, std::string_view next) {
    ++place_.line;
    const std::string_view text = trim(line);
    const bool is_fence = text.starts_with("```") || text.starts_with("~~~");
    if (!fence_.empty() || is_fence) {
      end_sentence();
      if (is_fence && (fence_.empty() || text.starts_with(fence_)))
        fence_ = fence_.empty() ? text.substr(0, text.find_first_not_of(text[0])) : "";
      return show(line);
    }
    const std::size_t indent = text.empty() ? 0 : static_cast<std::size_t>(text.data() - line.data());
    const bool follows_blank = std::exchange(is_after_blank_, text.empty());
    all_bytes_ += text.size();
    if (text.empty()) return is_open_ ? void() : show("");
    if (text.size() > 2 && text.find_first_not_of("=-") == std::string_view::npos) return;
    if (start_sentence(text, indent, follows_blank)) return;
    if (is_heading(text, indent, follows_blank, trim(next))) {
      end_sentence();
      heading_ =
          std::string(trim(replace_all(text.substr(std::min(text.find_first_not_of('#'), text.size())), "**", "")));
      if (heading_.ends_with(':')) heading_.pop_back();
      is_interrupted_ = true;
      has_markdown_heading_ = has_markdown_heading_ || text.starts_with('#') || trim(next).starts_with("===") ||
                              trim(next).starts_with("---");
      return show(concat("\n## ", written(heading_), '\n'));
    }
    if (is_open_ && (!follows_blank || indent > indent_))
      return void(outline_.entries.back().title += concat(' ', text));
    end_sentence();
    is_interrupted_ = true;
    show(is_markdown_ || indent >= 4 ? std::string(line) : as_markdown(text));
  }

  Outline finish() {
    end_sentence();
    const bool has_marks =
        std::ranges::any_of(outline_.entries, [](const OutlineEntry& entry) { return !entry.marks.empty(); });
    if (has_markdown_heading_ && !has_marks &&
        static_cast<double>(numbered_bytes_) < least_share * static_cast<double>(all_bytes_))
      return {};
    if (fault_) fault_->first.fail(fault_->second);
    return std::move(outline_);
  }

 private:
  std::string written(std::string_view text) const { return is_markdown_ ? std::string(text) : as_markdown(text); }

  void show(std::string_view markdown) {
    outline_.markdown.append(markdown) += '\n';
    shown_lines_ += 1 + static_cast<std::size_t>(std::ranges::count(markdown, '\n'));
  }

  static std::vector<std::string_view> number_of(std::string_view text) {
    static const Pattern numbered(
        R"(^(?:\*\*)?(?:\((\d{1,6})\)|\[(\d{1,6})\]|(?:Rule |R|§ ?)?(\d{1,6}(?:\.\d{1,6})*)[.):]|(?:Rule |§ ?)(\d{1,6}(?:\.\d{1,6})*)|(\d{1,6}(?:\.\d{1,6})+))(?:\*\*)?\s+(\S.*))");
    std::vector<std::string_view> match = numbered.find(text);
    std::erase(match, "");
    return match;
  }

  /// In plain text, a short line with no full stop that leads into a list.
  bool is_heading(std::string_view text, std::size_t indent, bool follows_blank, std::string_view next) const {
    constexpr std::size_t longest_heading = 60;
    if (text.starts_with('#') && indent < 4) return is_markdown_ || !is_open_ || follows_blank;
    if (next.size() > 2 && next.find_first_not_of("=-") == std::string_view::npos) return follows_blank || !is_open_;
    const std::vector<std::string_view> item = number_of(next);
    const bool stands_apart = follows_blank || !is_open_ ||
                              (text.ends_with(':') && !item.empty() && item[1] == "1" && indent <= indent_ &&
                               outline_.entries.back().title.ends_with('.'));
    return stands_apart && indent < 4 && text.size() <= longest_heading &&
           !has_text(".;,{}", text.substr(text.size() - 1)) &&
           (!item.empty() || (next.empty() && (follows_blank || place_.line == 1)));
  }

  bool start_sentence(std::string_view text, std::size_t indent, bool follows_blank) {
    const std::vector<std::string_view> match = number_of(text);
    if (match.empty()) return false;
    std::string number(match[1]);
    const std::size_t value = std::stoul(number.substr(number.rfind('.') + 1));
    const bool is_plain = !has_text(number, ".");
    const bool is_first = outline_.entries.empty();
    // A wrapped line may start with a number, and a list within a sentence is indented.
    if (is_open_ && is_plain &&
        (indent > indent_ + 1 || (!follows_blank && value != last_ + 1 && value != written_ && !is_finished())))
      return false;
    if (is_plain && value == 0 && !is_first) return false;
    end_sentence();
    if (is_plain && !is_first && value <= last_) {
      if (is_interrupted_) {
        prefix_ = unused_name(heading_.empty() ? "list" : as_plain_name(anchor_of(heading_)), prefixes_);
        prefixes_.push_back(prefix_);
      } else if (value == 1 && written_ == 1) {
        number = concat(last_ + 1);  // Markdown lets each item say 1.
      } else if (!fault_) {
        fault_.emplace(place_, concat("the number ", number, " follows ", last_, " with no heading between them"));
      }
    }
    if (is_plain) std::tie(last_, written_) = std::pair(std::stoul(number), value);
    outline_.entries.push_back({.number = prefix_.empty() ? number : concat(prefix_, '-', number),
                                .title = std::string(match[2]),
                                .depth = static_cast<std::size_t>(std::ranges::count(number, '.')),
                                .line = place_.line,
                                .list = written(heading_)});
    label_ = number;
    indent_ = indent;
    is_open_ = true;
    is_interrupted_ = false;
    return true;
  }

  bool is_finished() const {
    static const Pattern end(R"re((?i)(?:[.!?]|static|dynamic)[)\]"*]*$)re");
    return end.occurs_in(outline_.entries.back().title);
  }

  void end_sentence() {
    if (!std::exchange(is_open_, false)) return;
    OutlineEntry& entry = outline_.entries.back();
    numbered_bytes_ += entry.title.size();
    entry.text = written(entry.title);
    entry.marks = take_marks(entry.title);
    entry.title = written(trim(entry.title));
    entry.shown_line = shown_lines_ + 2;
    show(concat("\n**", label_, ".** ", entry.text, '\n'));
  }

  FilePlace place_;
  bool is_markdown_;
  Outline outline_{.is_of_sentences = true};
  std::optional<std::pair<FilePlace, std::string>> fault_;  // It is none if the document goes by its headings.
  std::string fence_;
  std::string heading_;
  std::string label_;
  std::string prefix_;  // Of the ids, once the numbering has started again.
  Words prefixes_;
  std::size_t last_ = 0;
  std::size_t written_ = 0;  // The last number as the file has it.
  std::size_t indent_ = 0;
  std::size_t shown_lines_ = 0;
  std::size_t all_bytes_ = 0;
  std::size_t numbered_bytes_ = 0;
  bool is_open_ = false;
  bool is_after_blank_ = true;
  bool is_interrupted_ = false;  // Whether a heading or prose has come since the last sentence.
  bool has_markdown_heading_ = false;
};

}  // namespace

Outline outline_of_sentences(std::string_view text, const std::string& file_name, bool is_markdown) {
  SentenceReader reader(file_name, is_markdown);
  const std::string plain = with_plain_spaces(text);
  const std::vector<std::string_view> lines = split_lines(plain);
  for (std::size_t at = 0; at < lines.size(); ++at) reader.read(lines[at], at + 1 < lines.size() ? lines[at + 1] : "");
  return reader.finish();
}

}  // namespace assay
