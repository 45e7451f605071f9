#pragma once

#include <cstddef>
#include <string>

#include "conformance/authoring/pairing.hpp"
#include "conformance/suite/suite.hpp"

namespace assay {

struct ImportRequest {
  Path folder;
  Endings endings;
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

/// `path` with a dash for each byte that a case's name may not have.
std::string as_plain_name(std::string path);

/// Turns plain files into the text of a case file that can stand beside `neighbours`. It writes nothing.
Imported import_cases(const ImportRequest& request, const Language& language, const Suite& neighbours);

}  // namespace assay
