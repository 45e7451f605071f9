#pragma once

#include <string>
#include <vector>

#include "conformance/authoring/plain_case.hpp"

namespace assay {

/// The endings of programs' files and of expected outputs. An empty list stands for the usual ones.
struct Endings {
  Words programs;
  Words outputs;
};

Words usual_program_endings();
Words usual_output_endings();

/// "in" and ".in" both give ".in". One that a file's name cannot end in is an Error.
std::string checked_ending(const std::string& ending);

struct Pairing {
  std::vector<PlainPaths> pairs;
  Words left_out;  ///< Lines that name files, and the reason.
};

/// Sorts the files under `folder` into cases by their names, and by their sizes where one is too large.
Pairing find_pairs(const Path& folder, const Language& language, const Endings& chosen);

}  // namespace assay
