#pragma once

#include "conformance/spec/spec_lines.hpp"
#include "conformance/spec/specification.hpp"

namespace assay {

/// A rule as a document has it that was not written for Assay.
struct OutlineEntry {
  std::string number;
  std::string anchor;
  std::string title;  ///< Markdown, as is the text.
  std::string text;
  std::size_t depth = 0;
  std::size_t line = 0;        ///< In the user's file...
  std::size_t shown_line = 0;  ///< ...and in Outline::markdown.
  std::vector<Kind> marks;
  std::string list;  ///< For a numbered sentence, the heading that it stands under.
};

struct Outline {
  std::string markdown;  ///< The document, as reports show it.
  std::vector<OutlineEntry> entries;
  bool is_of_sentences = false;
};

/// Each numbered sentence. There are none if they are only a small part of a document that has headings.
Outline outline_of_sentences(std::string_view text, const std::string& file_name, bool is_markdown);
Outline outline_of_headings(std::string markdown, const std::vector<SpecLine>& lines);
Outline outline_of_table(std::string_view text, const std::string& file_name, bool is_json);

/// Takes the marks STATIC and DYNAMIC off either end of a sentence.
std::vector<Kind> take_marks(std::string& sentence);

/// Plain text as Markdown that shows the same.
std::string as_markdown(std::string_view text);

/// An id that is used twice, or no entry at all, is an Error.
Specification specification_of(Outline outline, const std::string& file_name);

}  // namespace assay
