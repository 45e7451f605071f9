#pragma once

#include "conformance/layout/layout.hpp"

namespace assay {

/// What a suite says of one run of a program, from all its sources.
struct Draft {
  Input input;
  Expectation expected;
  std::vector<Fault> other_outcomes;  ///< Just as right as the expected one.
  bool is_stated = false;             ///< Whether anything spoke of its outcome.

  std::string rule;
  std::string obligation;
  bool optional = false;
  bool hidden = false;
  std::string remark;

  bool is_test = true;
  std::string skipped;  ///< Why it is not to be run, if it says so.
  std::string lacks;    ///< What should hold its expectation, and does not.
};

/// An exit status in digits. Anything else is an Error.
int parse_status(std::string_view text, const FilePlace& place);

}  // namespace assay
