#include "conformance/judge/html.hpp"

#include <algorithm>
#include <utility>

#include "conformance/common/markdown.hpp"
#include "conformance/common/pattern.hpp"

namespace assay {
namespace {

bool is_block(std::string_view tag) {
  static const Pattern names(
      "^(?:article|aside|blockquote|body|button|canvas|caption|col|colgroup|dd|div|dl|dt|embed|fieldset|figcaption|"
      "figure|footer|form|h[1-6]|"
      "header|hgroup|hr|iframe|li|map|object|ol|output|p|pre|progress|script|section|style|table|tbody|td|textarea|"
      "tfoot|th|thead|tr|ul|video)$");
  return names.occurs_in(tag);
}

/// As itself, or escaped if it is markup. The Markdown library has the table of names.
std::string character_of(std::string_view entity) {
  constexpr std::string_view start = "<p>x";
  constexpr std::string_view end = "x</p>\n";
  const std::string html = render_markdown(concat('x', entity, 'x')).front().html;
  const std::string character = html.substr(start.size(), html.size() - start.size() - end.size());
  return character.starts_with("&amp;") && character != "&amp;" ? std::string(entity) : character;
}

std::string attribute_value(std::string_view text) {
  static const Pattern piece(R"((?s)&#?\w+;|.)");
  if (text.starts_with('"') || text.starts_with('\'')) text = text.substr(1, text.size() - 2);
  std::string value;
  for (const std::string_view part : piece.find_all(text)) {
    const std::size_t markup = std::string_view("&<>\"").find(part);
    constexpr std::array escapes{"&amp;", "&lt;", "&gt;", "&quot;"};
    value += part.size() > 2 && part[0] == '&' ? character_of(part)
                                               : (markup < escapes.size() ? escapes.at(markup) : std::string(part));
  }
  return value;
}

class HtmlNormaliser {
 public:
  std::string normalise(std::string_view html) {
    static const Pattern token(
        R"re((?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>|<[!?][^>]*>|<(/?)([A-Za-z][^\s/>]*)((?:"[^"]*"|'[^']*'|[^>])*?)(/?)>|(&#?\w+;)|([^<&]+|.))re");
    for (const std::vector<std::string_view>& match : token.find_each(html)) {
      if (!match[2].empty()) {
        add_tag(reference::lower_case(match[2]), !match[1].empty(), match[3], !match[4].empty());
        continue;
      }
      match[6].empty() ? void(text_ += match[5].empty() ? std::string(match[0]) : character_of(match[5]))
                       : add_text(match[6]);
      last_tag_.clear();
    }
    return std::move(text_);
  }

 private:
  void add_tag(const std::string& name, bool closes, std::string_view attributes, bool is_empty) {
    static const Pattern attribute(R"(([^\s/=]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S*))?)");
    if (is_block(name) && !(closes && name == "pre")) text_.erase(text_.find_last_not_of(" \t\r\n") + 1);
    if (name == "pre") is_in_pre_ = !closes;
    Words parts;
    for (const std::vector<std::string_view>& match : attribute.find_each(closes ? "" : attributes))
      parts.push_back(concat(' ', reference::lower_case(match[1]),
                             match[2].data() == nullptr ? "" : concat("=\"", attribute_value(match[2]), '"')));
    std::ranges::sort(parts);
    text_ += concat(closes ? "</" : "<", name, join(parts, ""), '>');
    last_tag_ = name;
    has_closed_ = closes || is_empty;
  }

  void add_text(std::string_view text) {
    if (last_tag_ == "br") text.remove_prefix(std::min(text.find_first_not_of('\n'), text.size()));
    if (is_in_pre_) return void(text_ += text);
    if (is_block(last_tag_))
      text = has_closed_ || is_blank(text) ? trim(text) : std::string_view(trim(text).begin(), text.end());
    bool follows_space = false;
    for (const char byte : text) {
      const bool is_space = is_blank({&byte, 1});
      if (!std::exchange(follows_space, is_space) || !is_space) text_ += is_space ? ' ' : byte;
    }
  }

  std::string text_;
  std::string last_tag_;  // If nothing has come since.
  bool has_closed_ = false;
  bool is_in_pre_ = false;
};

}  // namespace

std::string normalised_html(std::string_view html) { return HtmlNormaliser().normalise(html); }

}  // namespace assay
