#pragma once

#include <string>
#include <string_view>
#include <vector>

// A thin front for cmark-gfm.
namespace assay {

/// A block that holds no other. Lines and columns count from 1.
struct MarkdownLeaf {
  enum class Kind { Heading, Paragraph, Code, Html };

  Kind kind;
  std::size_t first_line;
  std::size_t last_line;
  std::size_t column;
  bool opens_item;  ///< Whether it is the first block of a list item.
};

/// The leaves of a document, in order.
std::vector<MarkdownLeaf> markdown_leaves(std::string_view markdown);

/// A block that no other holds. Raw HTML and unsafe links in it are dropped.
struct RenderedBlock {
  std::size_t first_line;
  bool is_heading;
  std::string html;
};

std::vector<RenderedBlock> render_markdown(std::string_view markdown);

}  // namespace assay
