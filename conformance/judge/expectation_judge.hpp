#pragma once

#include "conformance/judge/judgement.hpp"
#include "conformance/judge/reading.hpp"

namespace assay::judging {

/// Judges a run that ended normally, with its decoration taken out, against one of its case's expectations.
class ExpectationJudge {
 public:
  ExpectationJudge(const Case& given, const Expectation& expected, const Observation& seen, const Setting& setting,
                   const Profile& profile);

  /// Whether the run and the expectation at least agree on there being an error.
  bool is_near() const { return reading_.rejected == (expected_.fault != Fault::None); }

  Judgement take_judgement();

 private:
  std::string message_form() const;
  std::string_view compared_errors() const;
  bool has_wanted_output() const;
  bool went_past_fault() const;
  void judge_output();
  void judge_acceptance();
  void judge_rejection();
  void judge_phase();
  bool judge_step();
  void judge_status();
  void judge_files();

  std::string_view program_;
  const Expectation& expected_;
  const Observation& seen_;
  const Stage& stage_;
  const Pattern& comments_;
  const Profile& profile_;
  AfterFault after_fault_;
  std::size_t line_base_;
  std::string wanted_;
  Reading reading_;
  Judgement result_;
};

}  // namespace assay::judging
