#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "reference/quby/ast.hpp"
#include "reference/quby/findings.hpp"
#include "reference/quby/types.hpp"

namespace assay::reference::quby {

/// What is Unknown has been reported, like a faulty type.
enum class Sort { Unknown, Type, Constant, Variable, Routine, Function, Module };

enum class Builtin { Write, Writeln, Read, Readln, Reset, Rewrite, Assign, Chr, Ord, Eoln, Eof };

struct Symbol {
  Sort sort = Sort::Unknown;
  const Type* type = &faulty_type;
  checked::Constant value;
  std::size_t index = 0;  ///< A variable's slot, or a declared routine's number.
  std::optional<Builtin> builtin;
  bool indirect = false;  ///< A `var` formal.
  bool from_val = false;  ///< Any constant but the predeclared ones.
  bool in_module = false;
  bool is_public = false;
  int modules_left = 0;  ///< How many modules have made the routine public.
};

/// Rules N1 and M1: which declaration each name means at the place being checked.
class Scopes {
 public:
  explicit Scopes(Findings& findings) : findings_(findings) {}

  void enter();
  void leave() { scopes_.pop_back(); }
  void leave_for_break_if();
  void leave_module(const ast::Name& module);

  void declare(const ast::Name& name, const Symbol& symbol);

  /// Declares `input` or `output` from the `using` list. Returns false for any other name.
  bool list_standard_file(const ast::Name& name);
  void require_listed(std::int32_t standard_file, std::size_t offset);

  /// The visible declaration. If there is none, or it is not of the `wanted` sort, reports that and gives Unknown.
  const Symbol& find(const ast::Name& name);
  const Symbol& find(const ast::Name& name, Sort wanted);

  void report_wrong_sort(const ast::Name& name, const Symbol& symbol, std::string_view wanted);

 private:
  using Scope = std::unordered_map<std::string, Symbol>;

  const Symbol* visible(const std::string& key) const;

  Findings& findings_;
  std::vector<Scope> scopes_;
  Scope ended_by_break_;  ///< While the condition of a `break if` is checked.
  std::unordered_map<std::string, std::string_view> module_hiding_;
  std::vector<std::int32_t> listed_;
  std::unordered_set<std::string> ever_declared_;  ///< Kept only for a trace.
};

}  // namespace assay::reference::quby
