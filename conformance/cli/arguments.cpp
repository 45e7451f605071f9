#include "conformance/cli/arguments.hpp"

#include <charconv>
#include <map>

#include <fmt/format.h>
#include <getopt.h>

#include "conformance/common/error.hpp"

namespace assay {
namespace {

bool takes_several(const Option& option) { return has_text(option.name + option.value, "..."); }

template <class Number>
void store_number(const std::string& flag, const std::string& text, std::optional<Number>* target, Number least,
                  Number most) {
  Number value{};
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (failure != std::errc() || end != text.data() + text.size() || !(value >= least && value <= most)) {
    throw Error(fmt::format("{} takes a {}number from {} to {}, not {}", flag,
                            std::is_integral_v<Number> ? "whole " : "", least, most, quote(text)));
  }
  *target = value;
}

void store(const Option& option, const Words& values) {
  if (values.size() > 1 && !std::holds_alternative<Words*>(option.target) &&
      !std::holds_alternative<bool*>(option.target))
    throw Error(concat(option.name, " is given more than once"));
  std::visit(
      reference::Overloaded{[&](bool* flag) { *flag = true; }, [&](std::string* text) { *text = values.front(); },
                            [&](Words* words) { words->insert(words->end(), values.begin(), values.end()); },
                            [&](const WholeNumber& number) {
                              store_number(option.name, values.front(), number.value, number.least, number.most);
                            },
                            [&](const RealNumber& number) {
                              store_number(option.name, values.front(), number.value, number.least, number.most);
                            }},
      option.target);
}

/// Checked first, since getopt would take the start of a flag for the whole.
void check_flags(const Options& flags, const Words& words, const Synopsis& synopsis) {
  const Words names = names_of(flags, &Option::name);
  for (const std::string& word : words) {
    const std::string flag = word.substr(0, word.find('='));
    if (contains(names, flag) && flag + '=' == word) throw Error(concat(word, " has no value after it"));
    if (word.size() < 2 || word[0] != '-' || is_digit(word[1]) || contains(names, flag)) continue;
    throw Error(concat(unknown("flag", flag, names),
                       synopsis.command == nullptr ? "" : "\nThe command to test, and its own flags, go after --."));
  }
}

/// Stores the flags' values, and returns the other words. A flag that takes several leaves `needed` of them.
Words read_flags(const Options& flags, Words words, std::size_t needed) {
  constexpr int operand = 1;
  std::vector<option> table;
  for (const Option& flag : flags)
    table.push_back(
        {&flag.name[2], std::holds_alternative<bool*>(flag.target) ? no_argument : required_argument, nullptr, 0});
  table.push_back({});
  words.insert(words.begin(), "assay");
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());

  std::map<int, Words> values;
  Words operands;
  Words* several = nullptr;
  Words* last_several = nullptr;
  optind = 0;
  for (int index = 0, kind = 0;
       (kind = getopt_long(static_cast<int>(words.size()), arguments.data(), "-:", table.data(), &index)) != -1;) {
    const std::string& word = words[static_cast<std::size_t>(optind) - 1];
    if (kind == ':') throw Error(concat(word, " has no value after it"));
    if (kind == '?')
      throw Error(word.starts_with("--") ? concat(word.substr(0, word.find('=')), " takes no value")
                                         : "an argument starts with a dash and is no flag");
    (kind != operand ? values[index] : *(several == nullptr ? &operands : several))
        .emplace_back(optarg == nullptr ? "" : optarg);
    if (kind != operand)
      several = takes_several(flags[static_cast<std::size_t>(index)]) ? last_several = &values[index] : nullptr;
  }
  for (; operands.size() < needed && last_several != nullptr && last_several->size() > 1; last_several->pop_back())
    operands.insert(operands.begin(), last_several->back());
  for (const auto& [index, given] : values) store(flags[static_cast<std::size_t>(index)], given);
  return operands;
}

}  // namespace

void parse_arguments(const Synopsis& synopsis, Words words) {
  const auto refuse = [&](std::string_view fault) { throw Error(concat(fault, "\nUsage: ", synopsis.usage())); };
  const auto dashes = std::ranges::find(words, "--");
  const bool has_dashes = dashes != words.end();
  if (has_dashes && synopsis.command == nullptr) refuse("this subcommand takes no COMMAND");
  if (has_dashes) synopsis.command->assign(dashes + 1, words.end());
  words.erase(dashes, words.end());

  Options flags;
  Options operands;
  for (const Option& option : synopsis.all_options()) (option.is_flag() ? flags : operands).push_back(option);
  check_flags(flags, words, synopsis);
  const auto is_needed = [](const Option& operand) { return !operand.name.starts_with('['); };
  Words rest =
      read_flags(flags, std::move(words), static_cast<std::size_t>(std::ranges::count_if(operands, is_needed)));
  for (const Option& operand : operands) {
    if (rest.empty() && is_needed(operand)) refuse(concat(replace_all(operand.name, "...", ""), " is required"));
    if (rest.empty()) break;
    const auto end = takes_several(operand) ? rest.end() : rest.begin() + 1;
    store(operand, {rest.begin(), end});
    rest.erase(rest.begin(), end);
  }
  if (!rest.empty())
    refuse(concat("unexpected argument ", quote(rest.front()),
                  synopsis.command == nullptr ? "" : "; the command to test goes after --"));
  if ((has_dashes || synopsis.needs_command) && synopsis.command->empty())
    refuse("the command to test is missing; it goes after --");
}

}  // namespace assay
