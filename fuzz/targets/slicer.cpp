// Slice's slicer, alone and inside the evaluator, against a model that follows rules 16, 20 and K1 byte by byte.
// The input is two pairs of bounds, each bound a landmark and a distance from it, and then the string.

#include <array>

#include "conformance/suite/suite.hpp"
#include "fuzz/targets/support/pieces.hpp"
#include "fuzz/targets/support/repository.hpp"
#include "fuzz/targets/support/target.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/memory_host.hpp"
#include "reference/slice/interpreter.hpp"
#include "reference/slice/lexer.hpp"
#include "reference/slice/slicing.hpp"

namespace assay::fuzz {
namespace {

namespace slice = reference::slice;
using slice::SliceFault;
using Sliced = std::variant<std::string, SliceFault>;

struct Bounds {
  std::int32_t first;
  std::int32_t second;
};

std::int32_t take_bound(Pieces& pieces, std::size_t length) {
  const std::array<std::int64_t, 6> landmarks{
      0, static_cast<std::int64_t>(length), static_cast<std::int64_t>(length / 2), 1 << 16, INT32_MAX, INT32_MIN};
  const std::int64_t landmark = pieces.one_of(landmarks);
  return reference::wrap(landmark + static_cast<std::int8_t>(pieces.choice(256)));
}

Sliced model_slice(std::string_view text, Bounds bounds, bool includes_end) {
  if (bounds.first < 0) return SliceFault::FirstNegative;
  std::string result;
  for (std::int64_t at = bounds.first; includes_end ? at <= bounds.second : at < bounds.second; ++at) {
    if (at >= std::ssize(text)) return result.empty() ? SliceFault::StartPast : SliceFault::EndPast;
    result += text[static_cast<std::size_t>(at)];
  }
  return result.empty() ? Sliced(SliceFault::SecondNotGreater) : Sliced(result);
}

Sliced real_slice(std::string_view text, Bounds bounds, std::string_view dialect) {
  const auto result = slice::slice_of(text, bounds.first, bounds.second, slice::dialect_named(dialect));
  if (const auto* fault = std::get_if<SliceFault>(&result)) return *fault;
  return std::string(std::get<std::string_view>(result));
}

/// The outer slice works on a computed string, and the inner one in place, which are the evaluator's two ways.
void check_evaluator(const std::string& text, Bounds outer, Bounds inner, std::string_view dialect,
                     const Sliced& wanted) {
  reference::MemoryHost host;
  host.input = concat("var a ", outer.first, "; var b ", outer.second, "; var c ", inner.first, "; var d ",
                      inner.second, ";\nvar s (\"", text.substr(0, text.size() / 2), "\" + \"",
                      text.substr(text.size() / 2), "\")[a:b]; set s s[c:d]; print s;");
  reference::Session session{host, "run", std::string(dialect)};
  const reference::Outcome outcome = slice::interpreter().run(session);
  const std::string evidence = host.output + host.errors;

  if (const auto* result = std::get_if<std::string>(&wanted)) {
    return require(outcome.faults.empty() && host.output == *result + '\n', "a program prints the model's slice",
                   evidence);
  }
  require(outcome.status == reference::ExitStatus::DynamicError, "a faulty slice is a dynamic error", evidence);
  const std::string_view rule = rule_of(outcome.faults.front().obligation);
  const bool is_past = wanted == Sliced(SliceFault::StartPast) || wanted == Sliced(SliceFault::EndPast);
  require(is_past ? rule == "20" || (rule == "K1" && !dialect.empty()) : rule == "16",
          "a faulty slice breaks the model's rule", evidence);
}

}  // namespace

void check_properties(std::string_view bytes) {
  constexpr std::size_t bytes_of_bounds = 8;
  const std::string text(bytes.substr(std::min(bytes_of_bounds, bytes.size())));
  Pieces pieces(bytes);
  const Bounds outer{take_bound(pieces, text.size()), take_bound(pieces, text.size())};
  const Bounds inner{take_bound(pieces, text.size() / 2), take_bound(pieces, text.size() / 2)};

  for (const std::string_view dialect : {"", "course"}) {
    Sliced wanted = text;
    for (const Bounds bounds : {outer, inner}) {
      if (!std::holds_alternative<std::string>(wanted)) break;
      const std::string whole = std::get<std::string>(wanted);
      wanted = model_slice(whole, bounds, dialect == "course");
      require(real_slice(whole, bounds, dialect) == wanted, "the slicer agrees with the model",
              concat(bounds.first, ':', bounds.second, " in dialect '", dialect, "' of ", whole));
    }
    if (!reference::has_any(text, "\"\n")) check_evaluator(text, outer, inner, dialect, wanted);
  }
}

Words make_seeds() {
  Words seeds;
  for (const CaseDefinition& given : load_suite(language_named("slice"))) {
    const std::string program(given.input.program.view());
    for (const slice::Token& token : slice::lex(program).tokens) {
      if (token.kind != slice::Kind::String) continue;
      seeds.push_back(join_pieces({0, 0, 1, 0, 0, 0, 1, 0}, {std::string(reference::unquoted(token.text))}));
    }
  }
  return seeds;
}

}  // namespace assay::fuzz
