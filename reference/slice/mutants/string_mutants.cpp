#include <algorithm>

#include "reference/core/text.hpp"
#include "reference/slice/mutants/catalogue.hpp"
#include "reference/slice/mutants/step.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool removes_something(const Step& step) {
  return step.is(Action::Remove) && step.result.text.size() < step.text.size();
}

bool finds_nothing(const Step& step) {
  return step.is(Action::Remove) && !step.other.empty() && !removes_something(step);
}

bool removes_empty(const Step& step) { return step.is(Action::Remove) && step.other.empty(); }

void cut_out(Step& step, std::size_t start, std::size_t length) {
  step.give(step.text);
  if (start < step.text.size()) step.result.text.erase(start, length);
}

/// A search that never steps back after a partial match.
std::size_t find_without_backing_up(std::string_view text, std::string_view part) {
  std::size_t matched = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    matched = text[at] == part[matched] ? matched + 1 : 0;
    if (matched == part.size()) return at + 1 - matched;
  }
  return std::string_view::npos;
}

bool copies(const Step& step, bool integer_first) {
  return step.is(Action::Copy) && step.integer_first == integer_first;
}

void copy_instead_if(Step& step, bool condition, std::int64_t count) {
  if (!step.is(Action::Copy) || !condition) return;
  step.first = count;
  step.compute();
}

void store_in_operand_if(Step& step, bool condition) {
  if (condition && step.variable != nullptr) *step.variable = step.result;
}

}  // namespace

Mutants string_mutants() {
  return mutants_of<Step>({
      {"13.strings", "operands-swapped",
       [](Step& step) {
         if (step.is(Action::Join)) step.give(concat(step.other, step.text));
       }},
      {"13.strings", "empty-left-gives-nothing",
       [](Step& step) {
         if (step.is(Action::Join) && step.text.empty()) step.give("");
       }},
      {"13.strings", "cut-to-1023-bytes",
       [](Step& step) {
         if (step.is(Action::Join) && step.result.text.size() > 1023) step.result.text.resize(1023);
       }},
      {"13.strings", "appends-to-its-variable", [](Step& step) { store_in_operand_if(step, step.is(Action::Join)); }},
      {"14.removes-first", "removes-the-last",
       [](Step& step) {
         if (removes_something(step)) cut_out(step, step.text.rfind(step.other), step.other.size());
       }},
      {"14.removes-first", "removes-all",
       [](Step& step) {
         if (removes_something(step)) step.give(replace_all(step.text, step.other, ""));
       }},
      {"14.removes-first", "removes-one-character",
       [](Step& step) {
         if (removes_something(step)) cut_out(step, find_text(step.text, step.other), 1);
       }},
      {"14.removes-first", "removes-the-rest-too",
       [](Step& step) {
         if (removes_something(step)) step.give(step.text.substr(0, find_text(step.text, step.other)));
       }},
      {"14.removes-first", "end-passed-as-the-length",
       [](Step& step) {
         if (!removes_something(step)) return;
         const std::size_t start = find_text(step.text, step.other);
         cut_out(step, start, start + step.other.size());
       }},
      {"14.removes-first", "position-zero-means-absent",
       [](Step& step) {
         if (removes_something(step) && step.text.starts_with(step.other)) step.give(step.text);
       }},
      {"14.removes-first", "last-position-not-tried",
       [](Step& step) {
         if (removes_something(step) && find_text(step.text, step.other) == step.result.text.size())
           step.give(step.text);
       }},
      {"14.removes-first", "equal-strings-left-alone",
       [](Step& step) {
         if (removes_something(step) && step.text == step.other) step.give(step.text);
       }},
      {"14.removes-first", "search-never-backs-up",
       [](Step& step) {
         if (removes_something(step)) cut_out(step, find_without_backing_up(step.text, step.other), step.other.size());
       }},
      {"14.removes-first", "first-character-locates-it",
       [](Step& step) {
         if (removes_something(step)) cut_out(step, step.text.find(step.other[0]), step.other.size());
       }},
      {"14.removes-first", "removes-from-its-variable",
       [](Step& step) { store_in_operand_if(step, step.is(Action::Remove)); }},
      {"14.absent", "gives-the-empty-string",
       [](Step& step) {
         if (finds_nothing(step)) step.give("");
       }},
      {"14.absent", "refused", [](Step& step) { step.refuse_if(finds_nothing(step)); }},
      {"14.absent", "longer-second-gives-nothing",
       [](Step& step) {
         if (finds_nothing(step) && step.other.size() > step.text.size()) step.give("");
       }},
      {"14.absent", "letter-case-ignored",
       [](Step& step) {
         if (finds_nothing(step))
           cut_out(step, find_text(lower_case(step.text), lower_case(step.other)), step.other.size());
       }},
      {"14.absent", "any-of-its-characters-matches",
       [](Step& step) {
         if (finds_nothing(step)) cut_out(step, step.text.find_first_of(step.other), step.other.size());
       }},
      {"14.empty", "gives-the-empty-string",
       [](Step& step) {
         if (removes_empty(step)) step.give("");
       }},
      {"14.empty", "refused", [](Step& step) { step.refuse_if(removes_empty(step)); }},
      {"15.string-integer", "one-copy-too-many",
       [](Step& step) { copy_instead_if(step, !step.integer_first && step.first > 0, step.first + 1); }},
      {"15.string-integer", "doubles-each-time",
       [](Step& step) {
         copy_instead_if(step, !step.integer_first && step.first > 0 && step.first < 12,
                         std::int64_t{1} << std::clamp<std::int64_t>(step.first - 1, 0, 12));
       }},
      {"15.string-integer", "count-kept-in-a-byte",
       [](Step& step) { copy_instead_if(step, !step.integer_first && step.first > 0, step.first % 256); }},
      {"15.string-integer", "multiplies-its-variable",
       [](Step& step) { store_in_operand_if(step, copies(step, false)); }},
      {"15.integer-string", "one-copy-too-few",
       [](Step& step) { copy_instead_if(step, step.integer_first && step.first > 0, step.first - 1); }},
      {"15.integer-string", "count-ignored",
       [](Step& step) { copy_instead_if(step, step.integer_first && step.first > 0, 1); }},
      {"15.zero-copies", "one-copy", [](Step& step) { copy_instead_if(step, step.first == 0, 1); }},
      {"15.zero-copies", "one-copy-with-the-integer-first",
       [](Step& step) { copy_instead_if(step, step.integer_first && step.first == 0, 1); }},
      {"15.zero-copies", "refused-with-the-string-first",
       [](Step& step) { step.refuse_if(copies(step, false) && step.first == 0); }},
      {"15.zero-copies", "gives-the-integer-zero",
       [](Step& step) {
         if (step.is(Action::Copy) && step.first == 0) step.result = {};
       }},
      {"18.string-first", "gives-the-empty-string",
       [](Step& step) { copy_instead_if(step, step.broken == "18.string-first", 0); }},
      {"18.string-first", "gives-one-copy",
       [](Step& step) { copy_instead_if(step, step.broken == "18.string-first", 1); }},
      {"18.string-first", "minus-one-accepted",
       [](Step& step) { copy_instead_if(step, !step.integer_first && step.first == -1, 0); }},
      {"18.string-first", "empty-string-unchecked",
       [](Step& step) { copy_instead_if(step, !step.integer_first && step.text.empty(), 0); }},
      {"18.string-first", "unchecked-in-a-loop",
       [](Step& step) { copy_instead_if(step, step.broken == "18.string-first" && step.site.loops > 0, 0); }},
      {"18.integer-first", "gives-the-empty-string",
       [](Step& step) { copy_instead_if(step, step.broken == "18.integer-first", 0); }},
      {"18.integer-first", "sign-dropped",
       [](Step& step) { copy_instead_if(step, step.broken == "18.integer-first", -(step.first % 1000)); }},
      {"18.integer-first", "empty-string-unchecked",
       [](Step& step) { copy_instead_if(step, step.integer_first && step.text.empty(), 0); }},
      {"18.integer-first", "unchecked-in-var",
       [](Step& step) {
         copy_instead_if(step, step.broken == "18.integer-first" && step.site.keyword == Kind::Var, 0);
       }},
  });
}

}  // namespace assay::reference::slice::faulty
