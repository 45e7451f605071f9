#pragma once

#include <cstddef>
#include <exception>
#include <string>
#include <vector>

#include "reference/core/source.hpp"
#include "reference/core/trace.hpp"

namespace assay::reference {

enum class Phase { Usage, Syntax, Static, Dynamic };

/// One fault of a program or a command line.
struct Diagnostic {
  Phase phase;
  Obligation obligation;  ///< The obligation broken; the bare rule, for a limit too large to test.
  std::size_t offset = 0;
  std::string message;
  std::string lexeme;  ///< The faulty text or word, for a dialect that words its own messages.
};

/// Ends a run with its faults. Any other exception is a bug in the reference.
class Rejection : public std::exception {
 public:
  explicit Rejection(Diagnostic fault) : faults_{std::move(fault)} {}
  explicit Rejection(std::vector<Diagnostic> faults) : faults_(std::move(faults)) {}

  const std::vector<Diagnostic>& faults() const { return faults_; }
  const char* what() const noexcept override { return faults_.front().message.c_str(); }

 private:
  std::vector<Diagnostic> faults_;
};

[[noreturn]] void reject(Phase phase, Obligation obligation, std::size_t offset, std::string message);

/// `FILE:LINE:COLUMN: static error: text [rule 11]`, then the source line and a caret.
std::string render(const Diagnostic& fault, const Source& source);

}  // namespace assay::reference
