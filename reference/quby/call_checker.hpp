#pragma once

#include <optional>
#include <vector>

#include "reference/quby/expression_checker.hpp"

namespace assay::reference::quby {

struct Formal {
  ast::Name name;
  const Type* type;
  std::size_t slot;
  bool is_var;
};

struct Heading {
  std::vector<Formal> formals;
  bool is_open = true;  ///< Whether its block is being checked.
};

/// The static side of rules R1 and S3. `headings` has the declared routines, by number. Gives nothing for some
/// faulty calls.
std::optional<checked::Action> check_call(const ast::Call& call, const std::vector<Heading>& headings, Scopes& scopes,
                                          ExpressionChecker& expressions, Findings& findings);

}  // namespace assay::reference::quby
