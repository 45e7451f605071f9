#include "conformance/authoring/starter.hpp"

#include "embedded_starter.hpp"

namespace assay {

Files starter_files(const std::string& name) {
  constexpr std::size_t longest_name = 64;
  if (!is_plain_name(name) || !is_alphanumeric(name.front()) || name.size() > longest_name) {
    throw Error(concat(quote(name), " cannot name a language: start with a letter or a digit, and use at most ",
                       longest_name, " letters, digits, '.', '-' and '_'"));
  }
  Files files;
  for (const auto& [file, text] : embedded_starter) files.emplace(file, replace_all(text, "{name}", name));
  return files;
}

}  // namespace assay
