#pragma once

#include <string>

#include "reference/slice/mutants/step.hpp"

namespace assay::reference::slice::faulty {

/// Ways to get the order of a run wrong. All are off in a right one.
struct Habits {
  bool runs_when_checking = false;
  bool prints_when_checking = false;
  bool evaluates_count_each_round = false;
  bool evaluates_inner_count_once = false;
  bool evaluates_body_once = false;
  bool evaluates_skipped_body = false;
  bool counts_down_the_variable = false;
  bool shares_one_counter = false;
  bool clears_target_first = false;
  bool shares_declared_value = false;
  bool shares_set_value = false;
  bool skips_operand_after_zero = false;
  bool skips_removal_from_empty = false;
};

enum class Reaction { Stop, FinishOutermostLoop, NextOuterRound, NextStatement };

/// A dynamic error. Whatever the reaction, the first one is reported in the end.
struct Failure {
  Obligation broken;
  const Site& site;
  std::string& output;  ///< All that has been printed.
  Reaction reaction = Reaction::Stop;
};

/// Does the work of the stage `run` or `check` on a program that `judge` has let through.
void run_tree(const ast::Program& program, const Findings& findings, Session& session, const Mistakes& mistakes);

}  // namespace assay::reference::slice::faulty
