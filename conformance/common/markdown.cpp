#include "conformance/common/markdown.hpp"

#include <cstdlib>
#include <memory>
#include <mutex>
#include <optional>

#include <cmark-gfm-core-extensions.h>
#include <cmark-gfm.h>

namespace assay {
namespace {

class MarkdownTree {
 public:
  MarkdownTree(std::string_view text, bool with_tables) {
    if (with_tables) {
      cmark_gfm_core_extensions_ensure_registered();
      cmark_parser_attach_syntax_extension(parser_.get(), cmark_find_syntax_extension("table"));
    }
    cmark_parser_feed(parser_.get(), text.begin(), text.size());
    root_.reset(cmark_parser_finish(parser_.get()));
  }

  cmark_node* root() const { return root_.get(); }

  /// The default options are cmark's safe mode.
  std::string html_of(cmark_node* node) const {
    const std::unique_ptr<char, decltype(&std::free)> text(
        cmark_render_html(node, CMARK_OPT_DEFAULT, cmark_parser_get_syntax_extensions(parser_.get())), std::free);
    return text.get();
  }

 private:
  // cmark keeps its extensions and its table of special characters in globals.
  static inline std::mutex library_;
  std::lock_guard<std::mutex> lock_{library_};
  std::unique_ptr<cmark_parser, decltype(&cmark_parser_free)> parser_{cmark_parser_new(CMARK_OPT_DEFAULT),
                                                                      cmark_parser_free};
  std::unique_ptr<cmark_node, decltype(&cmark_node_free)> root_{nullptr, cmark_node_free};
};

std::optional<MarkdownLeaf::Kind> leaf_kind(cmark_node* node) {
  switch (cmark_node_get_type(node)) {
    case CMARK_NODE_HEADING: return MarkdownLeaf::Kind::Heading;
    case CMARK_NODE_PARAGRAPH: return MarkdownLeaf::Kind::Paragraph;
    case CMARK_NODE_CODE_BLOCK: return MarkdownLeaf::Kind::Code;
    case CMARK_NODE_HTML_BLOCK: return MarkdownLeaf::Kind::Html;
    default: return std::nullopt;
  }
}

std::size_t from_one(int position) { return position < 1 ? 1 : static_cast<std::size_t>(position); }

}  // namespace

std::vector<MarkdownLeaf> markdown_leaves(std::string_view markdown) {
  const MarkdownTree tree(markdown, false);
  const std::unique_ptr<cmark_iter, decltype(&cmark_iter_free)> walk(cmark_iter_new(tree.root()), cmark_iter_free);
  std::vector<MarkdownLeaf> leaves;
  while (cmark_iter_next(walk.get()) != CMARK_EVENT_DONE) {
    cmark_node* node = cmark_iter_get_node(walk.get());
    const auto kind = leaf_kind(node);
    if (!kind || cmark_iter_get_event_type(walk.get()) != CMARK_EVENT_ENTER) continue;
    const bool opens_item =
        cmark_node_get_type(cmark_node_parent(node)) == CMARK_NODE_ITEM && cmark_node_previous(node) == nullptr;
    leaves.push_back({*kind, from_one(cmark_node_get_start_line(node)), from_one(cmark_node_get_end_line(node)),
                      from_one(cmark_node_get_start_column(node)), opens_item});
  }
  return leaves;
}

std::vector<RenderedBlock> render_markdown(std::string_view markdown) {
  const MarkdownTree tree(markdown, true);
  std::vector<RenderedBlock> blocks;
  for (cmark_node* node = cmark_node_first_child(tree.root()); node != nullptr; node = cmark_node_next(node)) {
    blocks.push_back({from_one(cmark_node_get_start_line(node)), cmark_node_get_type(node) == CMARK_NODE_HEADING,
                      tree.html_of(node)});
  }
  return blocks;
}

}  // namespace assay
