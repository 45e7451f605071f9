#pragma once

#include <optional>
#include <string>

#include "conformance/grade/project.hpp"
#include "conformance/process/sandbox.hpp"
#include "conformance/process/supervisors.hpp"

namespace assay {

/// Compilers need more than interpreters do.
constexpr std::size_t least_build_memory = 4096 * mebibyte;

struct BuildFailure {
  std::string problem;        ///< A line with the first error, and then the evidence.
  bool lacks_a_tool = false;  ///< If so, it may build once the machine has that.
};

/// Runs the instructor's build command in copies.
struct Builder {
  std::string command;  ///< For the shell.
  double seconds = 0;
  std::size_t memory_bytes = 0;
  const Sandbox* sandbox;
  Supervisors& supervisors;

  /// What is tested afterwards comes from the sources.
  /// A full disk, or a missing program that the command itself names, is a Breakdown.
  std::optional<BuildFailure> build(Copy& copy, const ProjectSigns& signs) const;
};

/// The line of a build's output that tells its first error, whatever the compiler. Empty if there is no output.
std::string first_error_in(std::string_view output);

}  // namespace assay
