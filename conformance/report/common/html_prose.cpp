#include "conformance/report/common/html_prose.hpp"

#include <cstdlib>
#include <memory>
#include <mutex>

#include <cmark-gfm-core-extensions.h>
#include <cmark-gfm.h>

namespace assay::html {
namespace {

/// A parsed document. The default options are cmark's safe mode.
class Document {
 public:
  explicit Document(std::string_view text) {
    cmark_gfm_core_extensions_ensure_registered();
    cmark_parser_attach_syntax_extension(parser_.get(), cmark_find_syntax_extension("table"));
    cmark_parser_feed(parser_.get(), text.begin(), text.size());
    root_.reset(cmark_parser_finish(parser_.get()));
  }

  cmark_node* root() const { return root_.get(); }

  Markup markup_of(cmark_node* node) const {
    const std::unique_ptr<char, decltype(&std::free)> text(
        cmark_render_html(node, CMARK_OPT_DEFAULT, cmark_parser_get_syntax_extensions(parser_.get())), std::free);
    return {text.get()};
  }

 private:
  // cmark keeps its extensions and its table of special characters in globals.
  static inline std::mutex library_;
  std::lock_guard<std::mutex> lock_{library_};
  std::unique_ptr<cmark_parser, decltype(&cmark_parser_free)> parser_{cmark_parser_new(CMARK_OPT_DEFAULT),
                                                                      cmark_parser_free};
  std::unique_ptr<cmark_node, decltype(&cmark_node_free)> root_{nullptr, cmark_node_free};
};

}  // namespace

Markup prose(std::string_view markdown) {
  const Document document(printable_lines(markdown));
  return document.markup_of(document.root());
}

Markup phrase(std::string_view markdown) {
  // Inside a heading, nothing starts a list or any other block.
  const Document document(concat("# ", printable(replace_all(markdown, "\n", " ")), " #"));
  const std::string heading = document.markup_of(document.root()).source;
  const std::size_t start = heading.find('>') + 1;
  return {heading.substr(start, heading.rfind('<') - start)};
}

std::vector<Section> sections_of(std::string_view markdown) {
  const std::string text = printable_lines(markdown);
  const std::vector<std::string_view> lines = split_lines(text);
  const Document document(text);
  std::vector<Section> sections(1);
  for (cmark_node* node = cmark_node_first_child(document.root()); node != nullptr; node = cmark_node_next(node)) {
    if (cmark_node_get_type(node) == CMARK_NODE_HEADING) {
      const auto line = static_cast<std::size_t>(cmark_node_get_start_line(node));
      sections.push_back({std::string(lines.at(line - 1)), document.markup_of(node)});
    } else {
      sections.back().body += document.markup_of(node);
    }
  }
  return sections;
}

}  // namespace assay::html
