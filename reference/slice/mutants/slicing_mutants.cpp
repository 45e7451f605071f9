#include <algorithm>

#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/step.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool is_valid_slice(const Step& step) { return step.is(Action::Slice) && step.broken.empty(); }

/// The position after the slice's last character.
std::int64_t end_of(const Step& step) { return step.second + (step.is_course() ? 1 : 0); }

/// Gives whatever the string has from `start` up to `end`.
void give_range_if(Step& step, bool condition, std::int64_t start, std::int64_t end) {
  if (!step.is(Action::Slice) || !condition) return;
  start = std::clamp<std::int64_t>(start, 0, step.length());
  end = std::clamp(end, start, step.length());
  step.give(step.text.substr(static_cast<std::size_t>(start), static_cast<std::size_t>(end - start)));
}

void clamp_if(Step& step, Obligation obligation, bool condition = true) {
  give_range_if(step, condition && step.broken == obligation, step.first, end_of(step));
}

bool ends_at_the_length_in_course(const Step& step) { return step.is_course() && step.second == step.length(); }

}  // namespace

Mutants slicing_mutants() {
  return mutants_of<Step>({
      {"16.valid", "end-included",
       [](Step& step) { give_range_if(step, is_valid_slice(step) && !step.is_course(), step.first, step.second + 1); }},
      {"16.valid", "second-bound-is-a-length",
       [](Step& step) { give_range_if(step, is_valid_slice(step), step.first, step.first + end_of(step)); }},
      {"16.valid", "positions-count-from-one",
       [](Step& step) { give_range_if(step, is_valid_slice(step), step.first - 1, end_of(step) - 1); }},
      {"16.valid", "first-bound-zero-refused",
       [](Step& step) { step.refuse_if(is_valid_slice(step) && step.first == 0); }},
      {"16.valid", "one-character-refused",
       [](Step& step) { step.refuse_if(is_valid_slice(step) && step.second == step.first + 1); }},
      {"16.valid", "bounds-kept-in-a-byte",
       [](Step& step) { give_range_if(step, is_valid_slice(step), step.first % 256, end_of(step) % 256); }},
      {"16.valid", "slices-its-variable",
       [](Step& step) {
         if (is_valid_slice(step) && step.variable != nullptr) *step.variable = step.result;
       }},
      {"16.first-negative", "clamped-to-zero", [](Step& step) { clamp_if(step, "16.first-negative"); }},
      {"16.first-negative", "counts-from-the-end",
       [](Step& step) {
         give_range_if(step, step.first < 0 && -step.first <= step.length(), step.length() + step.first, end_of(step));
       }},
      {"16.first-negative", "minus-one-accepted",
       [](Step& step) { clamp_if(step, "16.first-negative", step.first == -1); }},
      {"16.first-negative", "only-minus-one-refused",
       [](Step& step) { clamp_if(step, "16.first-negative", step.first < -1); }},
      {"16.first-negative", "unchecked-in-set",
       [](Step& step) { clamp_if(step, "16.first-negative", step.site.keyword == Kind::Set); }},
      {"16.second-not-greater", "gives-the-empty-string", [](Step& step) { clamp_if(step, "16.second-not-greater"); }},
      {"16.second-not-greater", "equal-bounds-accepted",
       [](Step& step) { clamp_if(step, "16.second-not-greater", end_of(step) == step.first); }},
      {"16.second-not-greater", "only-equal-bounds-refused",
       [](Step& step) { clamp_if(step, "16.second-not-greater", end_of(step) < step.first); }},
      {"16.second-not-greater", "bounds-swapped",
       [](Step& step) { give_range_if(step, step.second >= 0 && step.second < step.first, step.second, step.first); }},
      {"16.second-not-greater", "negative-means-to-the-end",
       [](Step& step) { give_range_if(step, step.first >= 0 && step.second < 0, step.first, step.length()); }},
      {"16.second-not-greater", "zero-means-to-the-end",
       [](Step& step) {
         give_range_if(step, step.broken == "16.second-not-greater" && step.second == 0, step.first, step.length());
       }},
      {"20.up-to-the-end", "refused",
       [](Step& step) { step.refuse_if(is_valid_slice(step) && end_of(step) == step.length()); }},
      {"20.up-to-the-end", "last-character-lost",
       [](Step& step) {
         give_range_if(step, is_valid_slice(step) && end_of(step) == step.length(), step.first, step.length() - 1);
       }},
      {"20.up-to-the-end", "whole-string-refused",
       [](Step& step) { step.refuse_if(is_valid_slice(step) && step.result.text == step.text); }},
      {"20.end-past", "clamped", [](Step& step) { clamp_if(step, "20.end-past"); }},
      {"20.end-past", "one-past-accepted",
       [](Step& step) { clamp_if(step, "20.end-past", step.second == step.length() + 1); }},
      {"20.end-past", "only-the-length-is-compared",
       [](Step& step) { clamp_if(step, "20.end-past", end_of(step) - step.first <= step.length()); }},
      {"20.end-past", "unchecked-from-position-zero",
       [](Step& step) { clamp_if(step, "20.end-past", step.first == 0); }},
      {"20.end-past", "unchecked-for-computed-strings",
       [](Step& step) { clamp_if(step, "20.end-past", step.variable == nullptr); }},
      {"20.start-past", "gives-the-empty-string", [](Step& step) { clamp_if(step, "20.start-past"); }},
      {"20.start-past", "at-the-length-accepted",
       [](Step& step) { clamp_if(step, "20.start-past", step.first == step.length()); }},
      {"20.start-past", "empty-string-unchecked",
       [](Step& step) { clamp_if(step, "20.start-past", step.text.empty()); }},
      {"K1.end-included", "end-left-out",
       [](Step& step) { give_range_if(step, is_valid_slice(step) && step.is_course(), step.first, step.second); }},
      {"K1.equal-bounds", "refused",
       [](Step& step) { step.refuse_if(is_valid_slice(step) && step.first == step.second); }},
      {"K1.equal-bounds", "gives-the-empty-string",
       [](Step& step) { give_range_if(step, is_valid_slice(step) && step.first == step.second, 0, 0); }},
      {"K1.end-at-length", "clamped",
       [](Step& step) { clamp_if(step, "20.end-past", ends_at_the_length_in_course(step)); }},
  });
}

}  // namespace assay::reference::slice::faulty
