#pragma once

#include "conformance/layout/layout.hpp"

namespace assay {

/// What a suite says of one run of a program, from all its sources.
struct Draft {
  Input input;
  Expectation expected;
  std::vector<Fault> other_outcomes;      ///< Just as right as the expected one.
  std::vector<Expectation> alternatives;  ///< Likewise.
  Words flags;                            ///< They go before the arguments.
  Setup setup;
  std::string first_line;  ///< It goes before all of the prelude, as a directive must.
  Words prelude_files;
  std::string prelude_text;
  bool is_raw = false;  ///< Whether it gets no prelude at all.
  std::string name;
  Words tags;
  Words covers;
  Words variants;
  Words dialects;
  bool is_stated = false;  ///< Whether anything spoke of its outcome.

  std::string rule;
  std::string obligation;
  bool optional = false;
  bool hidden = false;
  bool probe = false;
  std::string stage;  ///< The only one that it is meant for, as is the next.
  std::string dialect;
  bool is_whole = false;  ///< Whether the expectation is stated as a case file would, so that nothing follows from it.
  std::string remark;

  bool is_test = true;
  std::string skipped;  ///< Why it is not to be run, if it says so.
  std::string lacks;    ///< What should hold its expectation, and does not.
};

/// The right results, with what the layout says of each kind of outcome.
std::vector<Expectation> expectations_of(const Draft& draft, const Layout& layout);

/// An exit status in digits. Anything else is an Error.
int parse_status(std::string_view text, const FilePlace& place);

}  // namespace assay
