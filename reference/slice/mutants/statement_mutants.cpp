#include <array>
#include <cstdio>
#include <cstdlib>

#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/running.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool has_integer(const Step& step, Action action) { return step.is(action) && !step.of_string; }
bool has_string(const Step& step, Action action) { return step.is(action) && step.of_string; }

void keep_old_value_if(Step& step, bool condition) {
  if (condition && step.variable != nullptr) step.result = *step.variable;
}

void count_instead_if(Step& step, bool condition, std::int64_t rounds) {
  if (!step.is(Action::Count) || !condition) return;
  step.result.number = rounds;
  step.broken = {};
}

std::string as_a_double(std::int64_t number) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%g\n", static_cast<double>(number));
  return text.data();
}

}  // namespace

Mutants statement_mutants() {
  Mutants all = mutants_of<Step>({
      {"3.integer", "starts-at-zero",
       [](Step& step) {
         if (has_integer(step, Action::Declare)) step.result = {};
       }},
      {"3.integer", "sign-lost",
       [](Step& step) {
         if (has_integer(step, Action::Declare)) step.result.number = std::abs(step.first);
       }},
      {"3.integer", "kept-in-sixteen-bits",
       [](Step& step) {
         if (has_integer(step, Action::Declare)) step.result.number = static_cast<std::int16_t>(step.first);
       }},
      {"3.string", "empty-string-becomes-zero",
       [](Step& step) {
         if (has_string(step, Action::Declare) && step.text.empty()) step.result = {};
       }},
      {"3.string", "cut-to-255-bytes",
       [](Step& step) {
         if (has_string(step, Action::Declare)) step.give(step.text.substr(0, 255));
       }},
      {"4.integer", "has-no-effect", [](Step& step) { keep_old_value_if(step, has_integer(step, Action::Set)); }},
      {"4.integer", "zero-is-not-stored",
       [](Step& step) { keep_old_value_if(step, has_integer(step, Action::Set) && step.first == 0); }},
      {"4.integer", "kept-in-sixteen-bits",
       [](Step& step) {
         if (has_integer(step, Action::Set)) step.result.number = static_cast<std::int16_t>(step.first);
       }},
      {"4.string", "empty-string-is-not-stored",
       [](Step& step) { keep_old_value_if(step, has_string(step, Action::Set) && step.text.empty()); }},
      {"4.string", "old-tail-shows-through",
       [](Step& step) {
         if (has_string(step, Action::Set) && step.variable != nullptr && step.variable->text.size() > step.text.size())
           step.result.text += step.variable->text.substr(step.text.size());
       }},
      {"4.string", "lost-in-a-loop",
       [](Step& step) { keep_old_value_if(step, has_string(step, Action::Set) && step.site.loops > 0); }},
      {"5.integer", "no-newline",
       [](Step& step) {
         if (has_integer(step, Action::Print)) step.give(std::to_string(step.first));
       }},
      {"5.integer", "unsigned",
       [](Step& step) {
         if (has_integer(step, Action::Print)) step.give(concat(static_cast<std::uint32_t>(step.first), '\n'));
       }},
      {"5.integer", "zero-has-no-digit",
       [](Step& step) {
         if (has_integer(step, Action::Print) && step.first == 0) step.give("\n");
       }},
      {"5.integer", "large-ones-get-an-exponent",
       [](Step& step) {
         if (has_integer(step, Action::Print)) step.give(as_a_double(step.first));
       }},
      {"5.string", "with-quotes",
       [](Step& step) {
         if (has_string(step, Action::Print)) step.give(concat('"', step.text, "\"\n"));
       }},
      {"5.string", "empty-string-prints-nothing",
       [](Step& step) {
         if (has_string(step, Action::Print) && step.text.empty()) step.give("");
       }},
      {"5.string", "used-as-a-format",
       [](Step& step) {
         if (has_string(step, Action::Print)) step.give(replace_all(step.result.text, "%%", "%"));
       }},
      {"5.string", "cut-to-1023-bytes",
       [](Step& step) {
         if (has_string(step, Action::Print)) step.give(concat(step.text.substr(0, 1023), '\n'));
       }},
      {"6.times", "one-round-too-many", [](Step& step) { count_instead_if(step, step.first > 0, step.first + 1); }},
      {"6.times", "one-round-too-few", [](Step& step) { count_instead_if(step, step.first > 0, step.first - 1); }},
      {"6.times", "count-kept-in-a-byte", [](Step& step) { count_instead_if(step, step.first > 0, step.first % 256); }},
      {"6.times", "at-most-1000-rounds", [](Step& step) { count_instead_if(step, step.first > 1000, 1000); }},
      {"6.zero", "runs-once", [](Step& step) { count_instead_if(step, step.first == 0, 1); }},
      {"6.zero", "refused", [](Step& step) { step.refuse_if(step.is(Action::Count) && step.first == 0); }},
      {"6.nested", "inner-body-runs-once",
       [](Step& step) { count_instead_if(step, step.site.loops > 0 && step.first > 0, 1); }},
      {"6.nested", "third-level-runs-once",
       [](Step& step) { count_instead_if(step, step.site.loops > 1 && step.first > 0, 1); }},
      {"12.negative", "runs-no-round", [](Step& step) { count_instead_if(step, step.first < 0, 0); }},
      {"12.negative", "sign-dropped", [](Step& step) { count_instead_if(step, step.first < 0, -(step.first % 1000)); }},
      {"12.negative", "minus-one-accepted", [](Step& step) { count_instead_if(step, step.first == -1, 0); }},
      {"12.negative", "inner-count-unchecked",
       [](Step& step) { count_instead_if(step, step.first < 0 && step.site.loops > 0, 0); }},
      {"D2.each-round", "second-round-redeclares",
       [](Step& step) { step.refuse_if(step.is(Action::Declare) && step.variable != nullptr); }},
      {"D2.never-initialised", "reads-as-zero",
       [](Step& step) {
         if (step.is(Action::ReadUnset)) step.broken = {};
       }},
  });
  append(all,
         mutants_of<Habits>({
             {"4.integer", "var-shares-its-source", [](Habits& habits) { habits.shares_declared_value = true; }},
             {"4.string", "set-shares-its-source", [](Habits& habits) { habits.shares_set_value = true; }},
             {"4.old-value", "target-is-cleared-first", [](Habits& habits) { habits.clears_target_first = true; }},
             {"6.times", "body-is-evaluated-once", [](Habits& habits) { habits.evaluates_body_once = true; }},
             {"6.times", "count-variable-is-used-up", [](Habits& habits) { habits.counts_down_the_variable = true; }},
             {"6.zero", "skipped-body-is-evaluated", [](Habits& habits) { habits.evaluates_skipped_body = true; }},
             {"6.count-once", "evaluated-each-round", [](Habits& habits) { habits.evaluates_count_each_round = true; }},
             {"6.nested", "inner-count-is-evaluated-once",
              [](Habits& habits) { habits.evaluates_inner_count_once = true; }},
             {"6.nested", "loops-share-a-counter", [](Habits& habits) { habits.shares_one_counter = true; }},
         }));
  return all;
}

}  // namespace assay::reference::slice::faulty
