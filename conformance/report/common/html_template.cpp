#include "conformance/report/common/html_template.hpp"

#include <map>
#include <stdexcept>

#include <kainjow/mustache.hpp>

#include "embedded_pages.hpp"

namespace assay::html {
namespace {

namespace mustache = kainjow::mustache;

std::string embedded(const std::string& file_name) {
  for (const auto& [name, text] : embedded_pages) {
    if (name == file_name) return std::string(text);
  }
  throw std::logic_error("there is no page called " + file_name);
}

mustache::mustache& compiled(const std::string& name) {
  thread_local std::map<std::string, mustache::mustache> templates;
  auto found = templates.find(name);
  if (found == templates.end()) {
    found = templates.emplace(name, embedded(name + ".mustache")).first;
    found->second.set_custom_escape([](const std::string& text) { return escaped(text); });
  }
  if (!found->second.is_valid()) throw std::logic_error(concat(name, ".mustache: ", found->second.error_message()));
  return found->second;
}

mustache::data data_of(const Record& fields) {
  mustache::data object;
  for (const Field& field : fields) {
    mustache::data& slot = object[field.name];
    if (const auto* text = std::get_if<std::string>(&field.value)) {
      slot = text->empty() ? mustache::data(false) : mustache::data(*text);
    } else if (const auto* list = std::get_if<List>(&field.value)) {
      slot = mustache::data(mustache::data::type::list);
      for (const Record& item : *list) slot.push_back(data_of(item));
    } else {
      slot = mustache::data(std::get<bool>(field.value));
    }
  }
  return object;
}

/// CMake gives a digest in hexadecimal, and a policy wants it in Base64: three digits make two characters.
std::string base64_of_digest(std::string_view hexadecimal) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::string padded = concat(hexadecimal, "00");
  std::string text;
  for (std::size_t at = 0; at < padded.size(); at += 3) {
    const std::size_t bits = std::stoul(padded.substr(at, 3), nullptr, 16);
    text += {alphabet[bits / 64], alphabet[bits % 64]};
  }
  text.back() = '=';
  return text;
}

}  // namespace

List list_of(const Words& words) {
  List list;
  for (const std::string& word : words) list.push_back({{"text", word}});
  return list;
}

std::string escaped(std::string_view bytes) {
  std::string text;
  for (const char byte : printable_lines(bytes)) {
    switch (byte) {
      case '&': text += "&amp;"; break;
      case '<': text += "&lt;"; break;
      case '>': text += "&gt;"; break;
      case '"': text += "&quot;"; break;
      case '\'': text += "&#39;"; break;
      case '\n': text += "&#10;"; break;
      default: text += byte;
    }
  }
  return text;
}

Markup render(const std::string& name, const Record& fields) { return {compiled(name).render(data_of(fields))}; }

std::string page(std::string_view title, Markup body) {
  return render("page", {{"title", title},
                         {"style", Markup{embedded("style.css")}},
                         {"style_digest", base64_of_digest(style_sha256)},
                         {"body", std::move(body)}})
      .source;
}

}  // namespace assay::html
