#include "conformance/cli/arguments.hpp"

#include <charconv>

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "conformance/common/error.hpp"

namespace assay {
namespace {

// CLI11 reads "[a,b]" as a list, so each value ends in a NUL, which no argument can hold, until it reaches us.
constexpr char shield = '\0';

std::string shielded(const std::string& word, const Options& options) {
  const std::size_t equals = word.find('=');
  const auto flag = std::ranges::find(options, word.substr(0, equals), &Option::name);
  if (flag == options.end() || !flag->is_flag()) return word + shield;
  // CLI11 would give it the next word.
  if (equals + 1 == word.size()) throw Error(concat(word, " has no value after it"));
  return equals == std::string::npos || std::holds_alternative<bool*>(flag->target) ? word : word + shield;
}

std::string unshielded(std::string word) {
  std::erase(word, shield);
  return word;
}

template <class Number>
void add_number(CLI::App& parser, const std::string& flag, std::optional<Number>* target, Number least, Number most) {
  parser.add_option_function<std::string>(flag, [=](const std::string& word) {
    const std::string text = unshielded(word);
    Number value{};
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (failure != std::errc() || end != text.data() + text.size() || !(value >= least && value <= most)) {
      throw Error(fmt::format("{} takes a {}number from {} to {}, not {}", flag,
                              std::is_integral_v<Number> ? "whole " : "", least, most, quote(text)));
    }
    *target = value;
  });
}

void add(CLI::App& parser, const Option& option) {
  std::string name = option.name;
  if (!option.is_flag()) std::erase_if(name, [](char byte) { return !is_letter(byte); });
  const bool is_needed = !option.is_flag() && !option.name.starts_with('[');
  const bool takes_several = has_text(option.name + option.value, "...");
  std::visit(reference::Overloaded{
                 [&](bool* flag) { parser.add_flag(name, *flag); },
                 [&](std::string* text) {
                   parser
                       .add_option_function<std::string>(name,
                                                         [text](const std::string& word) { *text = unshielded(word); })
                       ->required(is_needed);
                 },
                 [&](Words* words) {
                   parser.add_option(name)
                       ->expected(1, takes_several ? -1 : 1)
                       ->allow_extra_args(takes_several)
                       ->take_all()
                       ->required(is_needed)
                       ->each([words](const std::string& word) { words->push_back(unshielded(word)); });
                 },
                 [&](const WholeNumber& number) { add_number(parser, name, number.value, number.least, number.most); },
                 [&](const RealNumber& number) { add_number(parser, name, number.value, number.least, number.most); }},
             option.target);
}

/// Checked first, so that a mistyped flag is not reported as some other word gone missing.
void check_flags(const Options& options, const Words& words, const Synopsis& synopsis) {
  Words flags;
  for (const Option& option : options) {
    if (option.is_flag()) flags.push_back(option.name);
  }
  for (const std::string& word : words) {
    const std::string flag = word.substr(0, word.find('='));
    if (word.size() < 2 || word[0] != '-' || is_digit(word[1]) || contains(flags, flag)) continue;
    throw Error(concat(unknown("flag", flag, flags),
                       synopsis.command == nullptr ? "" : "\nThe command to test, and its own flags, go after --."));
  }
}

}  // namespace

void parse_arguments(const Synopsis& synopsis, Words words) {
  const auto dashes = std::ranges::find(words, "--");
  const bool has_dashes = dashes != words.end();
  if (has_dashes && synopsis.command == nullptr)
    throw Error("this subcommand takes no COMMAND\nUsage: " + synopsis.usage());
  if (has_dashes) synopsis.command->assign(dashes + 1, words.end());
  words.erase(dashes, words.end());

  const Options options = synopsis.all_options();
  check_flags(options, words, synopsis);
  for (std::string& word : words) word = shielded(word, options);

  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  for (const Option& option : options) add(parser, option);
  try {
    parser.parse(Words(words.rbegin(), words.rend()));
  } catch (const CLI::Error& error) {
    throw Error(concat(error.what(), "\nUsage: ", synopsis.usage()));
  }
  if (const Words extra = parser.remaining(); !extra.empty()) {
    throw Error(concat("unexpected argument ", quote(unshielded(extra.front())),
                       synopsis.command == nullptr ? "" : "; the command to test goes after --",
                       "\nUsage: ", synopsis.usage()));
  }
  if ((has_dashes || synopsis.needs_command) && synopsis.command->empty()) {
    throw Error("the command to test is missing; it goes after --\nUsage: " + synopsis.usage());
  }
}

}  // namespace assay
