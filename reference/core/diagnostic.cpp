#include "reference/core/diagnostic.hpp"

#include <algorithm>

#include "reference/core/text.hpp"

namespace assay::reference {
namespace {

std::string_view name_of(Phase phase) {
  switch (phase) {
    case Phase::Usage: return "usage";
    case Phase::Syntax: return "syntax";
    case Phase::Static: return "static";
    case Phase::Dynamic: break;
  }
  return "dynamic";
}

bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

/// The part of the line round the column, with a caret beneath.
std::string excerpt(std::string_view line, std::size_t column) {
  constexpr std::size_t reach = 80;
  const std::size_t at = std::min(column - 1, line.size());
  std::size_t start = at > reach ? at - reach : 0;
  std::size_t end = std::min(line.size(), at + reach);
  while (start > 0 && start < at && continues_character(line[start])) ++start;
  while (end < line.size() && end > at && continues_character(line[end])) --end;

  const std::string before = concat(start > 0 ? "..." : "", printable(line.substr(start, at - start)));
  std::string indent;
  for (const char byte : before) {
    if (!continues_character(byte)) indent += byte == '\t' ? '\t' : ' ';
  }
  return concat(before, printable(line.substr(at, end - at)), end < line.size() ? "..." : "", '\n', indent, "^\n");
}

}  // namespace

void reject(Phase phase, Obligation obligation, std::size_t offset, std::string message) {
  throw Rejection(Diagnostic{phase, obligation, offset, std::move(message)});
}

std::string render(const Diagnostic& fault, const Source& source) {
  const std::string headline =
      concat(name_of(fault.phase), " error: ", fault.message, " [rule ", rule_of(fault.obligation), "]\n");
  if (fault.phase == Phase::Usage) return concat("assay-ref: ", headline);

  const auto [line, column] = source.place_of(fault.offset);
  return concat(printable(source.name()), ':', line, ':', column, ": ", headline, excerpt(source.line(line), column));
}

}  // namespace assay::reference
