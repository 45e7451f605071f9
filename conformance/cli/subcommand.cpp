#include "conformance/cli/subcommand.hpp"

namespace assay {

Options Synopsis::all_options() const {
  Options all;
  for (const Options& group : options) all.insert(all.end(), group.begin(), group.end());
  return all;
}

std::string Synopsis::usage() const {
  std::string line = "assay " + name;
  const Options all = all_options();
  for (const Option& option : all) {
    if (!option.is_flag()) line += ' ' + option.name;
  }
  if (std::ranges::any_of(all, &Option::is_flag)) line += " [OPTION...]";
  if (command != nullptr) line += needs_command ? " -- COMMAND..." : " [-- COMMAND...]";
  return line;
}

}  // namespace assay
