#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/running.hpp"

namespace assay::reference::slice::faulty {
namespace {

/// A second `var` has its own rule, which lets it wait for the run.
void check_late_if(Judgement& it, bool condition) { it.postpone_if(condition && it.broken != "D1.redeclared"); }

bool multiplies_a_string(const Judgement& it) { return it.op == '*' && it.result == Type::String; }

void react_if(Failure& failure, bool condition, Reaction reaction) {
  if (condition) failure.reaction = reaction;
}

}  // namespace

Mutants phase_mutants() {
  Mutants all = mutants_of<Judgement>({
      {"E1.before-running", "no-static-pass", [](Judgement& it) { check_late_if(it, true); }},
      {"E1.before-running", "reported-but-run",
       [](Judgement& it) {
         if (it.broken != "D1.redeclared") it.timing = Timing::ReportedButRun;
       }},
      {"E1.before-running", "last-statement-left-out",
       [](Judgement& it) { check_late_if(it, it.site.in_last_statement); }},
      {"E1.before-running", "only-the-last-verdict-counts",
       [](Judgement& it) { check_late_if(it, !it.site.in_last_statement); }},
      {"E1.before-running", "only-the-first-32-statements",
       [](Judgement& it) { check_late_if(it, it.site.statement_number > 32); }},
      {"E1.before-running", "bodies-left-out", [](Judgement& it) { check_late_if(it, it.site.loops > 0); }},
      {"E1.before-running", "parentheses-left-out", [](Judgement& it) { check_late_if(it, it.site.in_parentheses); }},
      {"E1.before-running", "first-bounds-left-out", [](Judgement& it) { check_late_if(it, it.site.in_first_bound); }},
      {"E1.before-running", "second-bounds-left-out",
       [](Judgement& it) { check_late_if(it, it.site.in_second_bound); }},
      {"E1.before-running", "right-operands-left-out",
       [](Judgement& it) { check_late_if(it, it.site.in_right_operand); }},
      {"E1.dead-code", "body-of-repeat-0-left-out",
       [](Judgement& it) { check_late_if(it, it.site.under_constant_zero); }},
      {"E1.dead-code", "left-out-under-a-computed-count",
       [](Judgement& it) { check_late_if(it, it.site.under_computed_count); }},
      {"D4.negative-constant", "count-refused-early",
       [](Judgement& it) { it.refuse_if(it.check == Check::Count && it.left.is_negative_constant()); }},
      {"D4.negative-constant", "multiplier-refused-early",
       [](Judgement& it) {
         it.refuse_if(multiplies_a_string(it) && (it.left.is_negative_constant() || it.right.is_negative_constant()));
       }},
      {"D4.negative-constant", "bound-refused-early",
       [](Judgement& it) { it.refuse_if(it.check == Check::FirstBound && it.left.is_negative_constant()); }},
  });
  append(all,
         mutants_of<Failure>({
             {"E2.keeps-output", "all-lost", [](Failure& failure) { failure.output.clear(); }},
             {"E2.keeps-output", "last-buffer-not-flushed",
              [](Failure& failure) { failure.output.resize(failure.output.size() / 4096 * 4096); }},
             {"E2.keeps-output", "lost-at-an-error-in-a-loop",
              [](Failure& failure) {
                if (failure.site.loops > 0) failure.output.clear();
              }},
             {"E2.stops", "next-statement-runs", [](Failure& failure) { failure.reaction = Reaction::NextStatement; }},
             {"E2.stops", "runs-on-after-var",
              [](Failure& failure) { react_if(failure, failure.site.keyword == Kind::Var, Reaction::NextStatement); }},
             {"E2.stops", "runs-on-after-set",
              [](Failure& failure) { react_if(failure, failure.site.keyword == Kind::Set, Reaction::NextStatement); }},
             {"E2.stops", "runs-on-after-a-loop",
              [](Failure& failure) { react_if(failure, failure.site.loops > 0, Reaction::NextStatement); }},
             {"E2.leaves-loop", "rounds-go-on",
              [](Failure& failure) { react_if(failure, failure.site.loops > 0, Reaction::FinishOutermostLoop); }},
             {"E2.leaves-loop", "leaves-only-the-inner-loop",
              [](Failure& failure) { react_if(failure, failure.site.loops > 1, Reaction::NextOuterRound); }},
         }));
  append(all, mutants_of<Habits>({
                  {"E2.stops", "operand-after-zero-not-evaluated",
                   [](Habits& habits) { habits.skips_operand_after_zero = true; }},
                  {"E2.stops", "removal-from-nothing-not-evaluated",
                   [](Habits& habits) { habits.skips_removal_from_empty = true; }},
                  {"O5.does-not-run", "runs",
                   [](Habits& habits) { habits.runs_when_checking = habits.prints_when_checking = true; }},
                  {"O5.does-not-run", "runs-in-silence", [](Habits& habits) { habits.runs_when_checking = true; }},
              }));
  return all;
}

}  // namespace assay::reference::slice::faulty
