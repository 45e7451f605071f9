#include "reference/slice/mutants/printout.hpp"

#include "reference/core/arithmetic.hpp"
#include "reference/core/memory_host.hpp"
#include "reference/core/text.hpp"
#include "reference/slice/lex_stage.hpp"
#include "reference/slice/parse_stage.hpp"

namespace assay::reference::slice::faulty {
namespace {

std::string lex_output(std::string_view text, const Tokens& input, std::vector<std::string> flags) {
  MemoryHost host;
  Session session{host, "lex", "", std::move(flags)};
  print_lex_output(text, {input.tokens}, session);
  return std::move(host.output);
}

std::size_t start_of_line(const std::string& output, std::string_view label) {
  return concat('\n', output).find(concat('\n', label));
}

}  // namespace

std::string Printout::section(std::string_view flag) const { return lex_output(text, input, {std::string(flag)}); }

std::optional<std::string> Printout::after(std::string_view label) const {
  const std::size_t line = start_of_line(output, label);
  if (line == std::string::npos) return std::nullopt;
  const std::size_t start = line + label.size();
  return output.substr(start, output.find('\n', start) - start);
}

void Printout::change(std::string_view label, std::string_view rest) {
  if (const auto old = after(label)) output.replace(start_of_line(output, label) + label.size(), old->size(), rest);
}

void Printout::change(std::string_view label, std::size_t figure) { change(label, std::to_string(figure)); }

void Printout::add_to(std::string_view label, std::int64_t error) {
  const auto figure = parse_decimal<std::int64_t>(after(label).value_or(""));
  if (figure) change(label, std::to_string(*figure + error));
}

void Printout::remove(std::string_view label) {
  if (const auto rest = after(label)) output.erase(start_of_line(output, label), label.size() + rest->size() + 1);
}

void print_tokens(std::string_view text, const Tokens& input, Session& session, const Mistakes& mistakes) {
  const ast::Program no_tree;
  Printout printout{session, text, input, no_tree};
  if (!input.fault) printout.output = lex_output(text, input, session.arguments);
  if (input.fault && session.has_flag("-v")) printout.output = printout.section("-v");
  mistakes.tamper_with(printout);
  session.host.write(printout.output);
  if (input.fault) throw Rejection(*input.fault);
}

void print_counts(const ast::Program& tree, Session& session, const Mistakes& mistakes) {
  MemoryHost host;
  Session held{host, session.stage, session.dialect, session.arguments};
  print_parse_output(tree, held);
  const Tokens no_tokens;
  Printout printout{session, {}, no_tokens, tree, std::move(host.output)};
  mistakes.tamper_with(printout);
  session.host.write(printout.output);
}

}  // namespace assay::reference::slice::faulty
