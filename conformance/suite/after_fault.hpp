#pragma once

#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// What a faulty program would print if it ran past its fault. The case says, or else its language does. Failing both,
/// it is the customary word, or whatever only the rest of the program spells out.
class AfterFault {
 public:
  AfterFault(std::string_view program, const Expectation& expected, const Language& language);

  /// Those that are stated or customary.
  const Words& words() const { return words_; }

  bool is_shown_by(std::string_view output_line) const;

  /// If the fault's place is a guess, the first line that it is taken to lie before.
  std::optional<std::size_t> guessed_before_line() const { return guessed_before_line_; }

 private:
  Words words_;
  std::string_view start_;
  std::string_view rest_;
  std::optional<std::size_t> guessed_before_line_;
};

}  // namespace assay
