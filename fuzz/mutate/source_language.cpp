#include "fuzz/mutate/source_language.hpp"

#include "conformance/common/toml.hpp"

namespace assay::fuzz {
namespace {

SourceLanguage read_source_language(const Toml& entry, const Toml& top) {
  entry.allow_only({"extensions", "untouched", "truths", "condition_ends", "generics", "lines_end_statements",
                    "empty_block", "syntax_error"});
  SourceLanguage language{.untouched = entry.at("untouched").pattern(),
                          .truths = entry.at("truths").words(),
                          .connectives = top.at("connectives").words(),
                          .block_words = top.at("block_words").words(),
                          .statement_words = top.at("statement_words").words()};
  if (const auto value = entry.find("condition_ends")) language.condition_ends = value->words();
  if (const auto value = entry.find("generics")) language.generics = value->boolean();
  if (const auto value = entry.find("lines_end_statements")) language.lines_end_statements = value->boolean();
  if (const auto value = entry.find("empty_block")) language.empty_block = value->text();
  if (const auto value = entry.find("syntax_error")) language.syntax_error = value->pattern();
  for (const Toml& swap : top.at("swaps").entries()) language.swaps.emplace(swap.key(), swap.words());
  return language;
}

}  // namespace

SourceLanguage source_language_of(const Path& source, const Path& table) {
  const Toml top = Toml::parse(read_text(table), shown_path(table));
  Words known;
  for (const Toml& entry : top.at("language").list()) {
    const Words extensions = entry.at("extensions").words();
    if (contains(extensions, source.extension())) return read_source_language(entry, top);
    known.insert(known.end(), extensions.begin(), extensions.end());
  }
  throw Error(concat("cannot mutate ", shown_path(source), ": its extension is none of ", join(known, " ")));
}

}  // namespace assay::fuzz
