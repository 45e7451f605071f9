#include <algorithm>
#include <functional>
#include <set>

#include "reference/slice/mutants/catalogue.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool is_flag(const std::string& word) { return word.starts_with('-'); }

bool is_lexer_flag(const std::string& word) { return word == "-v" || word == "-mci" || word == "-sum"; }

void ignore_after_the_file(std::vector<std::string>& words, bool (*ignored)(const std::string&)) {
  const auto file = std::ranges::find_if_not(words, is_flag);
  words.erase(std::remove_if(file, words.end(), ignored), words.end());
}

void ignore_the_same_file(std::vector<std::string>& words) {
  std::set<std::string> seen;
  std::erase_if(words, [&](const std::string& word) { return !is_flag(word) && !seen.insert(word).second; });
}

void keep_only_the_last_file(std::vector<std::string>& words) {
  auto files = std::ranges::count_if(words, std::not_fn(is_flag));
  std::erase_if(words, [&](const std::string& word) { return !is_flag(word) && --files > 0; });
}

bool is_unknown_to_lexer(const std::string& word) { return is_flag(word) && !is_lexer_flag(word); }
bool is_unknown_to_parser(const std::string& word) { return is_flag(word) && word != "-t"; }

}  // namespace

Mutants argument_mutants() {
  return mutants_of<CommandLine>({
      {"L1.invalid-flag", "only-the-start-is-compared",
       [](CommandLine& line) {
         for (std::string& word : line.words) {
           if (line.stage == "lex" && word.starts_with("-v")) word = "-v";
         }
       }},
      {"L1.invalid-flag", "abbreviation-accepted",
       [](CommandLine& line) {
         if (line.stage == "lex") std::ranges::replace(line.words, "-s", "-sum");
       }},
      {"L1.invalid-flag", "unchecked-after-the-file",
       [](CommandLine& line) {
         if (line.stage == "lex") ignore_after_the_file(line.words, is_unknown_to_lexer);
       }},
      {"L1.invalid-flag", "lone-dash-ignored",
       [](CommandLine& line) {
         if (line.stage == "lex") std::erase(line.words, "-");
       }},
      {"L1.too-many-files", "last-wins",
       [](CommandLine& line) {
         if (line.stage == "lex") keep_only_the_last_file(line.words);
       }},
      {"L1.too-many-files", "same-name-accepted",
       [](CommandLine& line) {
         if (line.stage == "lex") ignore_the_same_file(line.words);
       }},
      {"P1.invalid-flag", "lexer-flags-accepted",
       [](CommandLine& line) {
         if (line.stage != "lex") std::erase_if(line.words, is_lexer_flag);
       }},
      {"P1.invalid-flag", "unchecked-after-the-file",
       [](CommandLine& line) {
         if (line.stage != "lex") ignore_after_the_file(line.words, is_unknown_to_parser);
       }},
      {"P1.too-many-files", "last-wins",
       [](CommandLine& line) {
         if (line.stage != "lex") keep_only_the_last_file(line.words);
       }},
      {"P1.too-many-files", "same-name-accepted",
       [](CommandLine& line) {
         if (line.stage != "lex") ignore_the_same_file(line.words);
       }},
      {"O1.tokens", "flag-after-the-file-ignored",
       [](CommandLine& line) {
         if (line.stage == "lex")
           ignore_after_the_file(line.words, [](const std::string& word) { return word == "-v"; });
       }},
      {"O1.silent", "lists-by-default",
       [](CommandLine& line) {
         if (line.stage == "lex" && std::ranges::none_of(line.words, is_flag)) line.words.emplace_back("-v");
       }},
      {"D7.repeated-flag", "second-switches-it-off",
       [](CommandLine& line) {
         for (const char* flag : {"-v", "-mci", "-sum", "-t"}) {
           if (std::ranges::count(line.words, flag) == 2) std::erase(line.words, flag);
         }
       }},
  });
}

}  // namespace assay::reference::slice::faulty
