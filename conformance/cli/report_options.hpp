#pragma once

#include <optional>
#include <string>
#include <vector>

#include "conformance/cli/console.hpp"
#include "conformance/cli/subcommand.hpp"
#include "conformance/common/files.hpp"
#include "conformance/report/run/formats.hpp"

namespace assay {

/// The reports that the user asked for with --report, and the one on the terminal.
template <class Data>
class ReportRequests {
 public:
  explicit ReportRequests(const std::vector<Format<Data>>& formats) : formats_(formats) {}

  Option option();

  /// Refuses an unknown format or a file that cannot be written, before any work is done.
  void check();

  bool wants(std::string_view format) const;
  bool sends(std::string_view format, const std::string& file) const;

  /// Those that reports go to, standard output aside.
  Words files() const;

  /// Writes them all, even if one fails; that is then an Error.
  void write(const Data& data, ReportOptions options, bool with_terminal = true) const;

  /// Where the terminal's text goes: standard error, if a report has standard output.
  Outlet outlet() const;

 private:
  struct Request {
    const Format<Data>* format;
    std::string file;
  };

  const std::vector<Format<Data>>& formats_;
  Words words_;
  std::vector<Request> requests_;
};

/// The flags of every subcommand that reports results.
class ResultsOptions {
 public:
  Options options();
  /// Also sets the weights and the way of scoring, if the user chose them.
  void check(Results& results);

  bool wants(std::string_view format) const { return requests_.wants(format); }
  Words files() const { return requests_.files(); }
  const std::string& against() const { return against_; }
  Outlet outlet() const { return requests_.outlet(); }
  bool has_weights() const { return !weights_file_.empty(); }
  bool is_verbose() const { return report_.every_failure; }
  bool withholds_hidden() const { return without_hidden_; }

  /// A sentence that only the terminal gets.
  void add_hint(std::string hint) { report_.hint = std::move(hint); }

  /// Notes the changes since the results of --against, if it is given.
  void compare(Results& results) const;

  /// Writes the reports, and gives the exit status for the results.
  Exit write(const Results& results, bool with_terminal = true) const;

 private:
  ReportRequests<Results> requests_{results_formats()};
  ReportOptions report_;
  std::string weights_file_;
  std::string scoring_;
  std::string against_;
  std::optional<Results> earlier_;
  bool without_hidden_ = false;
};

Results read_results(const std::string& file);

}  // namespace assay
