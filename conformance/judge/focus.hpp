#pragma once

#include "conformance/common/observation.hpp"
#include "conformance/judge/judgement.hpp"
#include "conformance/suite/suite.hpp"

namespace assay {

/// The part of a failure that tells it from others, and that a proof points to.
struct Focus {
  std::size_t output_line = 0;  ///< The first that differs; 0 if none does, or lines are not compared.
  std::string wanted;           ///< That line, with its line feed. Empty where the output has ended.
  std::string got;
  std::string message;            ///< The main line of what the implementation said, without its place.
  std::string masked;             ///< The same with names and numbers masked, and for a crash its place.
  std::string wanted_message;     ///< If words are expected, the first ones that it lacks.
  std::size_t line = 0;           ///< Of the program; 0 if nothing points to one.
  std::string listing;            ///< The program round that line, from...
  std::size_t listing_start = 0;  ///< ...this one.

  bool operator==(const Focus&) const = default;
};

Focus focus_of(const Case& given, const Setting& setting, const Judgement& judgement, const Observation& seen);

/// The line that names an exception or an error, or else the first, without the place at its start.
std::string main_message(std::string_view messages);

/// A message with `N` for each number and `...` for what it quotes of the program.
std::string masked_message(std::string_view message, std::string_view program, const Pattern& comments);

/// What is left of two lines once the tokens that they start and end with alike are taken away.
std::pair<std::string_view, std::string_view> substitution(std::string_view wanted, std::string_view got);

/// Where a program starts after comments that hold its licence, and the number of that line.
std::pair<std::string_view, std::size_t> without_licence(std::string_view program, const Pattern& comments);

}  // namespace assay
