#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/printout.hpp"

namespace assay::reference::slice::faulty {
namespace {

constexpr std::string_view most_common = "Most Common Identifier: ";
constexpr std::string_view total_lines = "Total lines: ";
constexpr std::string_view total_tokens = "Total tokens: ";
constexpr std::string_view total_strings = "Total strings: ";
constexpr std::string_view longest_string = "Length of longest string: ";

using Texts = std::vector<std::string_view>;

Texts texts_of(const Printout& out, Kind first, Kind last) {
  Texts texts;
  for (const Token& token : out.input.tokens) {
    if (token.kind >= first && token.kind <= last) texts.push_back(token.text);
  }
  return texts;
}

Texts identifiers_of(const Printout& out) { return texts_of(out, Kind::Identifier, Kind::Identifier); }
Texts strings_of(const Printout& out) { return texts_of(out, Kind::String, Kind::String); }

/// The most common of `words`, in the order in which they first appear.
Texts commonest(const Texts& words) {
  std::map<std::string_view, std::size_t> counts;
  std::size_t highest = 0;
  for (const std::string_view word : words) highest = std::max(highest, ++counts[word]);
  Texts found;
  for (const std::string_view word : words) {
    if (std::exchange(counts[word], 0) == highest) found.push_back(word);
  }
  return found;
}

void name_sorted(Printout& out, Texts names) {
  std::ranges::sort(names);
  out.change(most_common, join(names, ", "));
}

std::int64_t occurrences(std::string_view text, std::string_view part) {
  return static_cast<std::int64_t>((text.size() - replace_all(text, part, "").size()) / part.size());
}

void print_sections(Printout& out, const std::vector<std::string>& flags) {
  out.output.clear();
  for (const std::string& flag : flags) {
    if (flag.starts_with('-') && out.session.has_flag(flag)) out.output += out.section(flag);
  }
}

bool lexes_cleanly(const Printout& out) { return out.session.stage == "lex" && !out.input.fault; }

void respell_entries(Printout& out, std::string_view from, std::string_view to) {
  out.output = replace_all(out.output, from, to);
}

}  // namespace

Mutants lex_output_mutants() {
  return mutants_of<Printout>({
      {"O1.tokens", "strings-keep-their-quotes",
       [](Printout& out) {
         for (const std::string_view text : strings_of(out))
           respell_entries(out, concat("SCONST(", unquoted(text), ")\n"), concat("SCONST(", text, ")\n"));
       }},
      {"O1.tokens", "leading-zeros-dropped", [](Printout& out) { respell_entries(out, "ICONST(00", "ICONST("); }},
      {"O1.tokens", "semicolon-misnamed", [](Printout& out) { respell_entries(out, "SC\n", "SEMICOLON\n"); }},
      {"O1.tokens", "end-of-file-is-listed",
       [](Printout& out) {
         if (lexes_cleanly(out) && out.session.has_flag("-v")) out.output.insert(out.section("-v").size(), "DONE\n");
       }},
      {"O1.order", "follows-the-command-line",
       [](Printout& out) {
         if (lexes_cleanly(out)) print_sections(out, out.session.arguments);
       }},
      {"O1.order", "totals-before-the-identifier",
       [](Printout& out) {
         if (lexes_cleanly(out)) print_sections(out, {"-v", "-sum", "-mci"});
       }},
      {"O1.stops-at-error", "earlier-tokens-not-listed",
       [](Printout& out) {
         if (out.input.fault) out.output.clear();
       }},
      {"O1.stops-at-error", "summaries-still-printed",
       [](Printout& out) {
         if (out.input.fault) print_sections(out, {"-v", "-mci", "-sum"});
       }},
      {"O2.single", "keywords-count",
       [](Printout& out) { name_sorted(out, commonest(texts_of(out, Kind::Set, Kind::Identifier))); }},
      {"O2.single", "constants-count",
       [](Printout& out) { name_sorted(out, commonest(texts_of(out, Kind::Identifier, Kind::String))); }},
      {"O2.single", "first-identifier-is-named",
       [](Printout& out) {
         if (out.after(most_common) && commonest(identifiers_of(out)).size() == 1)
           out.change(most_common, identifiers_of(out).front());
       }},
      {"O2.tie", "only-the-first-is-named",
       [](Printout& out) {
         if (const auto names = out.after(most_common)) out.change(most_common, names->substr(0, names->find(',')));
       }},
      {"O2.tie", "in-order-of-appearance",
       [](Printout& out) { out.change(most_common, join(commonest(identifiers_of(out)), ", ")); }},
      {"O2.tie", "sorted-without-regard-to-case",
       [](Printout& out) {
         Texts names = commonest(identifiers_of(out));
         std::ranges::stable_sort(names, {}, lower_case);
         out.change(most_common, join(names, ", "));
       }},
      {"O2.tie", "no-space-after-the-comma",
       [](Printout& out) {
         if (const auto names = out.after(most_common)) out.change(most_common, replace_all(*names, " ", ""));
       }},
      {"O2.none", "empty-line-printed",
       [](Printout& out) {
         if (lexes_cleanly(out) && out.session.has_flag("-mci") && !out.after(most_common))
           out.output += concat(most_common, '\n');
       }},
      {"O3.totals", "lines-start-at-one", [](Printout& out) { out.add_to(total_lines, 1); }},
      {"O3.totals", "unfinished-last-line-counts",
       [](Printout& out) {
         if (!out.text.empty() && !out.text.ends_with('\n')) out.add_to(total_lines, 1);
       }},
      {"O3.totals", "blank-lines-not-counted",
       [](Printout& out) { out.add_to(total_lines, -occurrences(out.text, "\n\n")); }},
      {"O3.totals", "line-feed-after-a-word-counts-twice",
       [](Printout& out) {
         out.add_to(total_lines, std::ranges::count_if(out.input.tokens, [&](const Token& token) {
                      return token.kind == Kind::Identifier && token.end() < out.text.size() &&
                             out.text[token.end()] == '\n';
                    }));
       }},
      {"O3.totals", "end-of-file-is-a-token", [](Printout& out) { out.add_to(total_tokens, 1); }},
      {"O3.strings", "quotes-are-measured", [](Printout& out) { out.add_to(longest_string, 2); }},
      {"O3.strings", "last-is-taken-for-the-longest",
       [](Printout& out) {
         if (out.after(longest_string)) out.change(longest_string, unquoted(strings_of(out).back()).size());
       }},
      {"O3.strings", "longest-by-alphabet",
       [](Printout& out) {
         if (out.after(longest_string)) out.change(longest_string, unquoted(std::ranges::max(strings_of(out))).size());
       }},
      {"O3.strings", "equal-ones-count-once",
       [](Printout& out) {
         const Texts strings = strings_of(out);
         out.change(total_strings, std::set(strings.begin(), strings.end()).size());
       }},
      {"O3.strings", "length-zero-is-left-out",
       [](Printout& out) {
         if (out.after(longest_string) == "0") out.remove(longest_string);
       }},
      {"O3.no-strings", "longest-is-zero",
       [](Printout& out) {
         if (out.after(total_strings) == "0") out.output += concat(longest_string, "0\n");
       }},
      {"O3.no-strings", "total-is-left-out",
       [](Printout& out) {
         if (out.after(total_strings) == "0") out.remove(total_strings);
       }},
      {"O3.no-tokens", "total-of-strings-printed",
       [](Printout& out) {
         if (out.after(total_tokens) == "0") out.output += concat(total_strings, "0\n");
       }},
      {"O3.no-tokens", "nothing-printed",
       [](Printout& out) {
         if (out.after(total_tokens) == "0") out.output.clear();
       }},
  });
}

}  // namespace assay::reference::slice::faulty
