#pragma once

#include <vector>

#include "conformance/judge/symptom.hpp"

namespace assay {

struct Judgement {
  Verdict verdict = Verdict::Pass;
  std::string detail;  ///< What went wrong first, or why the case was skipped: "missed a dynamic error".
  bool crlf = false;   ///< Whether CRLF line ends were read as LF.

  // For a failure: the two texts that were compared.
  std::string file;  ///< The file that they are of; empty for standard output.
  std::string expected;
  std::string actual;

  std::vector<Defect> defects;  ///< The one that gives the verdict first, and then those that it would hide.
  bool rejected = false;        ///< Rightly or not.
  std::string message_form;     ///< The message that it was rejected with, less its names and numbers.

  void add(Symptom symptom, std::string text, std::string subtype = "") {
    if (defects.empty()) {
      verdict = verdict_for(symptom);
      detail = std::move(text);
    }
    defects.push_back({symptom, std::move(subtype)});
  }
};

}  // namespace assay
