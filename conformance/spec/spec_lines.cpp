#include "conformance/spec/spec_lines.hpp"

#include <algorithm>

#include "conformance/common/markdown.hpp"

namespace assay {
namespace {

std::string evenly_spaced(std::string_view line) {
  std::string text(trim(line));
  std::ranges::replace(text, '\t', ' ');
  text.erase(std::unique(text.begin(), text.end(), [](char one, char next) { return one == ' ' && next == ' '; }),
             text.end());
  return text;
}

bool is_underline(std::string_view line) {
  return !is_blank(line) && trim(line).find_first_not_of("=-") == std::string_view::npos;
}

std::string_view without_hashes(std::string_view heading) {
  heading.remove_prefix(std::min(heading.find_first_not_of('#'), heading.size()));
  const std::size_t last = heading.find_last_not_of('#');
  return trim(last != std::string_view::npos && heading[last] == ' ' ? heading.substr(0, last) : heading);
}

class LineGatherer {
 public:
  explicit LineGatherer(std::string_view text) : lines_(split_lines(text)) {}

  std::vector<SpecLine> take() { return std::move(found_); }

  void add(const MarkdownLeaf& leaf) {
    const std::string first = text_at(leaf, leaf.first_line);
    if (leaf.kind == MarkdownLeaf::Kind::Code || first.starts_with("<!--")) return;
    if (leaf.kind == MarkdownLeaf::Kind::Heading) return add_heading(leaf, first);
    if (!leaf.opens_item) return add_prose(leaf, leaf.last_line);

    found_.push_back({SpecLine::Form::Item, first, leaf.first_line, leaf.last_line});
    std::size_t item = found_.size() - 1;
    for (std::size_t line = leaf.first_line + 1; line <= leaf.last_line; ++line) {
      std::string text = text_at(leaf, line);
      // Markdown lets a line join the item above without being indented, which is not meant for these two.
      if (text.starts_with("Level:") || text.starts_with("Rules:")) {
        found_.push_back({SpecLine::Form::Prose, std::move(text), line, line});
      } else if (text.starts_with("• ") || text.starts_with("– ")) {  // A word processor's bullets.
        item = found_.size();
        found_.push_back({SpecLine::Form::Item, std::move(text), line, line});
      } else {
        found_[item].text += ' ' + text;
      }
    }
  }

 private:
  std::string text_at(const MarkdownLeaf& leaf, std::size_t line) const {
    std::string_view text = line <= lines_.size() ? lines_[line - 1] : "";
    text.remove_prefix(std::min(line == leaf.first_line ? leaf.column - 1 : 0, text.size()));
    return evenly_spaced(text);
  }

  void add_prose(const MarkdownLeaf& leaf, std::size_t last_line) {
    for (std::size_t line = leaf.first_line; line <= last_line; ++line) {
      found_.push_back({SpecLine::Form::Prose, text_at(leaf, line), line, line});
    }
  }

  void add_heading(const MarkdownLeaf& leaf, const std::string& first) {
    const std::size_t line = leaf.first_line;
    if (first.starts_with('#')) {
      found_.push_back({SpecLine::Form::Heading, std::string(without_hashes(first)), line, line});
    } else if (is_underline(text_at(leaf, line + 1)) && !first.starts_with("Level:") && !first.starts_with("Rules:")) {
      found_.push_back({SpecLine::Form::Heading, first, line, line + 1});
    } else {  // A paragraph with a dividing line right beneath it.
      std::size_t last = line;
      while (last < leaf.last_line && !is_underline(text_at(leaf, last + 1))) ++last;
      add_prose(leaf, last);
    }
  }

  std::vector<std::string_view> lines_;
  std::vector<SpecLine> found_;
};

}  // namespace

std::vector<SpecLine> spec_lines(std::string_view markdown, const std::string& file_name) {
  const std::string text = with_plain_spaces(markdown);
  // This paragraph is the last leaf, unless something before it is left open.
  std::vector<MarkdownLeaf> leaves = markdown_leaves(text + "\n\nend\n");
  if (const MarkdownLeaf& last = leaves.back(); last.kind != MarkdownLeaf::Kind::Paragraph) {
    FilePlace{file_name, last.first_line}.fail(concat("this block of ",
                                                      last.kind == MarkdownLeaf::Kind::Code ? "code" : "HTML",
                                                      " is never closed, so it would hide the rules after it"));
  }
  leaves.pop_back();
  LineGatherer gatherer(text);
  for (const MarkdownLeaf& leaf : leaves) gatherer.add(leaf);
  return gatherer.take();
}

std::string with_plain_spaces(std::string_view markdown) {
  std::string text(markdown);
  for (const std::string_view space : {"\u00A0", "\u202F", "\u3000"}) text = replace_all(text, space, " ");
  for (const std::string_view unseen : {"\u200B", "\uFEFF"}) text = replace_all(text, unseen, "");
  return text;
}

}  // namespace assay
