#pragma once

#include <cstddef>
#include <string>

#include "conformance/layout/layout.hpp"
#include "conformance/suite/suite.hpp"

namespace assay {

struct ImportRequest {
  Path folder;
  Words program_endings;  ///< Empty for the usual ones, as is the next.
  Words output_endings;
  Layout layout;     ///< The folder's own, or else `pairs`.
  std::string rule;  ///< Or an obligation. If empty, a subfolder's name gives it, or else it is the first required one.
  std::string stage;
  std::string dialect;
};

struct Imported {
  std::string case_file;
  std::size_t count = 0;
  Words left_out;
  Words notes;  ///< What was assumed, and what may surprise.
};

/// Besides the language's own.
inline Words usual_program_endings() { return {".in", ".test", ".input"}; }

/// Turns plain files into the text of a case file that can stand beside `neighbours`. It writes nothing.
Imported import_cases(const ImportRequest& request, const Language& language, const Suite& neighbours);

}  // namespace assay
