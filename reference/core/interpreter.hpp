#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "reference/core/diagnostic.hpp"
#include "reference/core/host.hpp"
#include "reference/core/limits.hpp"

namespace assay::reference {

enum class ExitStatus { Success = 0, Usage = 64, FaultyProgram = 65, CannotOpen = 66, DynamicError = 70 };

struct CommandLineObligations {
  Obligation invalid_flag = "U1.invalid-flag";
  Obligation cannot_open = "U1.cannot-open";
  Obligation too_many_files = "U1.too-many-files";
  Obligation standard_input = "U1.standard-input";
};

struct Stage {
  std::string_view name;
  std::vector<std::string_view> flags;
  std::string_view text_flag;   ///< A flag whose value is the program itself, if the stage has one.
  bool takes_operands = false;  ///< Whether words after the program's file are for the program.
  CommandLineObligations obligations;
};

struct Description {
  std::string_view name;
  std::vector<Stage> stages;
  std::vector<std::string_view> dialects;

  /// Throws std::out_of_range for a stage that the language does not have.
  const Stage& stage(std::string_view stage_name) const;
};

/// One run: what was asked, and where it happens.
struct Session {
  Host& host;
  std::string stage;
  std::string dialect;                 ///< Empty for the language itself.
  std::vector<std::string> arguments;  ///< The stage's flags and files.
  Trace trace;
  Budget budget;
  std::vector<std::string> operands;  ///< Filled from `arguments`, for a stage that takes them.

  bool has_flag(std::string_view flag) const;
};

struct Outcome {
  ExitStatus status = ExitStatus::Success;
  std::vector<Diagnostic> faults;
  std::size_t line = 0;  ///< Of the first fault.
};

/// A language's reference implementation. It holds no state, so threads may share one.
class Interpreter {
 public:
  explicit Interpreter(Description description) : description_(std::move(description)) {}
  virtual ~Interpreter() = default;

  const Description& description() const { return description_; }

  /// Loads the program, executes it and reports its faults. Throws only BudgetExhausted and OutputError.
  Outcome run(Session& session) const;

  /// Reads the command line, and the program that it names. Throws Rejection.
  virtual Source load(Session& session) const;

  /// Does the stage's work. Throws Rejection, whose obligations `run` adds to the trace.
  virtual void execute(const Source& source, Session& session) const = 0;

  virtual void report(const Diagnostic& fault, const Source& source, Session& session) const;

 private:
  Description description_;
};

}  // namespace assay::reference
