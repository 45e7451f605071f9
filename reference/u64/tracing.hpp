#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "reference/u64/ast.hpp"
#include "reference/u64/lexer.hpp"

// Work that is done only while a trace is being recorded.
namespace assay::reference::u64 {

void trace_tokens(std::string_view text, const Tokens& input, Trace trace);

/// The grammar's forms, which an implementation must follow in dead code too.
void trace_grammar(const ast::Program& program, Trace trace);

/// What running the statement exercises by its form, the statements inside it aside.
std::vector<Obligation> forms_in(const ast::Statement& statement);

/// Notes the obligations that depend on where a variable's value came from.
class VariableHistory {
 public:
  VariableHistory(std::size_t slot_count, Trace trace) : trace_(trace), assigned_in_(slot_count) {}

  void enter_block() { open_blocks_.push_back(++blocks_entered_); }
  void leave_block() { open_blocks_.pop_back(); }
  void assigned(std::size_t slot);
  void read(std::size_t slot) const;

 private:
  Trace trace_;
  std::size_t blocks_entered_ = 0;
  std::vector<std::size_t> open_blocks_{0};  // Each entry to a block has its own number.
  std::vector<std::optional<std::size_t>> assigned_in_;
};

}  // namespace assay::reference::u64
