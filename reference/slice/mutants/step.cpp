#include "reference/slice/mutants/step.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::slice::faulty {
namespace {

bool has_room(Step& step, std::size_t length) {
  if (length > max_string_bytes) {
    step.broken = "D5.string-length";
    return false;
  }
  step.session.budget.spend_on_bytes(length);
  return true;
}

void compute_removal(Step& step) {
  step.give(step.text);
  const std::size_t start = find_text(step.text, step.other);
  if (start != std::string_view::npos) step.result.text.erase(start, step.other.size());
}

void compute_copies(Step& step) {
  if (step.first < 0) {
    step.broken = step.integer_first ? "18.integer-first" : "18.string-first";
    return;
  }
  const std::size_t length = step.text.size() * static_cast<std::uint32_t>(step.first);
  if (!has_room(step, length)) return;
  std::string& copies = step.result.text;
  copies = step.text;
  while (copies.size() < length) copies.append(copies, 0, length - copies.size());
  copies.resize(length);
}

void compute_slice(Step& step) {
  const std::int64_t end = step.second + (step.is_course() ? 1 : 0);
  if (step.first < 0) {
    step.broken = "16.first-negative";
  } else if (end <= step.first) {
    step.broken = "16.second-not-greater";
  } else if (end > step.length()) {
    step.broken = step.first >= step.length() ? "20.start-past" : "20.end-past";
  } else {
    step.give(step.text.substr(static_cast<std::size_t>(step.first), static_cast<std::size_t>(end - step.first)));
  }
}

}  // namespace

void Step::compute() {
  broken = {};
  result.text.clear();
  result.is_string = is(Action::Join) || is(Action::Remove) || is(Action::Copy) || is(Action::Slice) || of_string;
  switch (action) {
    case Action::Add: result.number = wrap(first + second); break;
    case Action::Subtract: result.number = wrap(first - second); break;
    case Action::Multiply: result.number = wrap(std::int64_t{wrap(first)} * wrap(second)); break;
    case Action::Join:
      if (has_room(*this, text.size() + other.size())) result.text = concat(text, other);
      break;
    case Action::Remove: compute_removal(*this); break;
    case Action::Copy: compute_copies(*this); break;
    case Action::Slice: compute_slice(*this); break;
    case Action::Declare:
    case Action::Set:
      result.number = first;
      if (of_string) give(text);
      break;
    case Action::Print: give(of_string ? concat(text, '\n') : concat(first, '\n')); break;
    case Action::Count:
      result.number = first;
      if (first < 0) broken = "12.negative";
      break;
    case Action::ReadUnset: broken = "D2.never-initialised";
  }
}

void Step::give(std::string_view value) {
  session.budget.spend_on_bytes(value.size());
  result = {true, 0, std::string(value)};
  broken = {};
}

}  // namespace assay::reference::slice::faulty
