#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "conformance/common/text.hpp"

namespace assay {

enum class Exit { Success = 0, Failure = 1, Trouble = 2 };

struct WholeNumber {
  std::optional<std::uint64_t>* value;
  std::uint64_t least;
  std::uint64_t most;
};

struct RealNumber {
  std::optional<double>* value;
  double least;
  double most;
};

/// A flag such as "--jobs", or an operand such as "LANGUAGE". An operand is needed unless it stands in brackets.
/// One whose name or value ends in "..." takes several words at once; any other list takes one each time.
struct Option {
  std::string name;
  std::string value;  ///< What --help calls the flag's value.
  std::string help;
  std::variant<bool*, std::string*, Words*, WholeNumber, RealNumber> target;
  Words
      choices;  ///< For the completion, if the value is one of a few words. A file's name follows one that ends in "=".

  bool is_flag() const { return name.starts_with('-'); }
};

using Options = std::vector<Option>;

/// All that --help, the man page and the completion say of a subcommand, and where its arguments go.
struct Synopsis {
  std::string name;
  std::string summary;
  std::string details;
  std::vector<Options> options;
  Words* command = nullptr;  ///< Takes the words after "--", if the subcommand has a COMMAND.
  bool needs_command = false;

  Options all_options() const;
  std::string usage() const;
};

class Subcommand {
 public:
  virtual ~Subcommand() = default;
  virtual Synopsis synopsis() = 0;

  /// Called once the arguments are in place. Throws an Error if it cannot do its job.
  virtual Exit run() = 0;
};

using Subcommands = std::vector<std::unique_ptr<Subcommand>>;

std::unique_ptr<Subcommand> run_subcommand();
std::unique_ptr<Subcommand> rules_subcommand();
std::unique_ptr<Subcommand> report_subcommand();
std::unique_ptr<Subcommand> coverage_subcommand();
std::unique_ptr<Subcommand> verify_subcommand();
std::unique_ptr<Subcommand> new_subcommand();
std::unique_ptr<Subcommand> import_subcommand();
std::unique_ptr<Subcommand> export_subcommand();
std::unique_ptr<Subcommand> record_subcommand();

std::unique_ptr<Subcommand> grade_subcommand();
std::unique_ptr<Subcommand> marks_subcommand();
/// `all` makes every subcommand of the program, this one too.
std::unique_ptr<Subcommand> manual_subcommand(Subcommands (*all)());

}  // namespace assay
