#include "reference/jateste/ast.hpp"

namespace assay::reference::jateste::ast {

int level_of(Kind kind) {
  // clang-format off
  switch (kind) {
    case Kind::Or: return 1;
    case Kind::And: return 2;
    case Kind::Equal: case Kind::NotEqual: return 3;
    case Kind::Less: case Kind::LessOrEqual: case Kind::Greater: case Kind::GreaterOrEqual: return 4;
    case Kind::Plus: case Kind::Minus: return 5;
    case Kind::Times: case Kind::Divide: case Kind::Remainder: return 6;
    case Kind::Power: return 7;
    default: return 0;
  }
  // clang-format on
}

std::size_t offset_of(const Expression& expression) {
  if (const auto* group = as<Group>(expression)) return group->parenthesis.offset;
  if (const auto* call = as<Call>(expression)) return call->name.offset;
  if (const auto* made = as<New>(expression)) return made->keyword.offset;
  if (const auto* list = as<List>(expression)) return list->brace.offset;
  if (const auto* prefixed = as<Prefixed>(expression)) return prefixed->op.offset;
  if (const auto* suffixed = as<Suffixed>(expression)) return offset_of(suffixed->first);
  if (const auto* chain = as<Chain>(expression)) return offset_of(chain->first);
  if (const auto* assignment = as<Assignment>(expression)) return offset_of(assignment->target);
  return std::get<Token>(expression).offset;
}

}  // namespace assay::reference::jateste::ast
