#include "reference/quby/operations.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/diagnostic.hpp"
#include "reference/core/text.hpp"
#include "reference/quby/limits.hpp"

namespace assay::reference::quby {
namespace {

void join_strings(std::string& text, std::string_view suffix, std::size_t offset) {
  if (text.size() + suffix.size() > max_string_length) {
    reject(Phase::Dynamic, "X4.too-long", offset,
           concat("joining gives ", text.size() + suffix.size(), " characters, and a string holds at most ",
                  max_string_length));
  }
  text += suffix;
}

void cut_string(std::string& text, std::int64_t first, std::int64_t last, std::size_t offset, Trace trace) {
  if (first < 1 || first > last + 1 || last > std::ssize(text)) {
    const std::string why = first < 1          ? "starts before position 1"
                            : first > last + 1 ? "ends before it starts"
                                               : concat("runs past the end of a string of length ", text.size());
    reject(Phase::Dynamic, "X4.substring-range", offset, concat("the substring ", first, "..", last, ' ', why));
  }
  trace.note(first > last ? "X4.empty-part" : "X4.substring");
  text.resize(static_cast<std::size_t>(last));
  text.erase(0, static_cast<std::size_t>(first - 1));
}

std::int64_t position_of(std::string_view text, std::string_view part, Trace trace) {
  trace.note_if(part.empty(), "X4.empty-part");
  const std::size_t start = find_text(text, part);
  return start == std::string_view::npos ? 0 : static_cast<std::int64_t>(start) + 1;
}

Obligation obligation_of_code(std::int64_t code, std::int64_t lowest) {
  return code >= lowest && code <= 127 ? "X5.codes" : "X5.beyond-ascii";
}

}  // namespace

void reject_zero_divisor(Operation operation, std::int64_t dividend, std::size_t offset) {
  reject(Phase::Dynamic, "X1.zero-divisor", offset,
         concat(dividend, operation == Operation::Modulus ? " mod" : " div",
                " 0 has no value, because the divisor is zero"));
}

void operate(Operation operation, Value& value, const Value& second, const Value& third, std::size_t offset,
             Trace trace) {
  const std::int64_t left = value.number;
  const std::int64_t right = second.number;
  const auto give = [&](Obligation obligation, std::int64_t exact) {
    trace.note(obligation);
    value.number = wrap(exact);
    value.text.clear();
  };

  using enum Operation;
  switch (operation) {
    case Same: return give("X2.equality", value == second);
    case Different: return give("X2.equality", value != second);
    case Length: return give("X4.length", std::ssize(value.text));
    case Index: return give("X4.index", position_of(value.text, second.text, trace));
    case Substring: return cut_string(value.text, right, third.number, offset, trace);
    case Join: join_strings(value.text, second.text, offset); return trace.note("X4.join");
    case Ord: {
      const int code = value.text.empty() ? 0 : static_cast<unsigned char>(value.text[0]);
      return give(obligation_of_code(code, 0), code);
    }
    case Chr: {
      const auto byte = static_cast<char>(left);
      value = {0, std::string(byte == '\0' ? 0 : 1, byte)};
      return trace.note(obligation_of_code(left, 1));
    }
    default: value = {calculate(operation, left, right, offset, trace)};
  }
}

}  // namespace assay::reference::quby
