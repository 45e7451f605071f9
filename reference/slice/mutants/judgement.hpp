#pragma once

#include <map>
#include <optional>
#include <set>
#include <string_view>

#include "reference/slice/ast.hpp"
#include "reference/slice/lexer.hpp"
#include "reference/slice/mutants/mistakes.hpp"

namespace assay::reference::slice::faulty {

enum class Type { Any, Integer, String };

/// All that encloses a place in the program.
struct Site {
  Kind keyword;  ///< Of the innermost statement: `repeat` for a count.
  std::size_t statement_number = 0;
  bool in_last_statement = false;
  int loops = 0;
  bool under_constant_zero = false;
  bool under_computed_count = false;
  bool in_parentheses = false;
  bool in_right_operand = false;
  bool in_sliced = false;
  bool in_first_bound = false;
  bool in_second_bound = false;
};

struct Operand {
  enum Form { Constant, Variable, Computed };

  Type type = Type::Any;
  Form form = Computed;
  std::string_view text;  ///< Of a constant or a variable.

  bool is_negative_constant() const { return form == Constant && text.starts_with('-'); }
};

enum class Check { Use, Declaration, SetName, SetType, Count, Operator, Sliced, FirstBound, SecondBound };

enum class Timing { BeforeRunning, WhenReached, ReportedButRun };

/// One static check, and its outcome.
struct Judgement {
  Check check;
  const Site& site;
  Operand left;  ///< The only operand, if there is but one. For a statement, its variable.
  Operand right;
  Obligation broken;
  Type result = Type::Any;  ///< The expression's type, or the variable's from here on.
  char op = 0;

  std::map<std::string_view, Type>* variables = nullptr;
  Timing timing = Timing::BeforeRunning;

  void overlook_if(bool condition, Obligation obligation) {
    if (condition && broken == obligation) broken = {};
  }
  void postpone_if(bool condition) {
    if (condition) timing = Timing::WhenReached;
  }
  void refuse_if(bool condition) {
    if (condition) broken = "17";
  }
};

/// What a program that is let through takes to its run.
struct Findings {
  std::map<const ast::Statement*, Diagnostic> postponed;
  std::optional<Diagnostic> warning;
  std::set<std::string_view> declared_in_loops;
};

/// Throws a Rejection for the first fault that is neither overlooked nor put off.
Findings judge(const ast::Program& program, const Mistakes& mistakes);

Kind keyword_of(const ast::Statement& statement);

}  // namespace assay::reference::slice::faulty
