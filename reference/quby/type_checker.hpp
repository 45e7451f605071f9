#pragma once

#include <deque>
#include <optional>

#include "reference/quby/scopes.hpp"

namespace assay::reference::quby {

/// Rules N2 and N3: constants and types as they are written. It owns the types that it makes.
class TypeChecker {
 public:
  TypeChecker(Scopes& scopes, Findings& findings) : scopes_(scopes), findings_(findings) {}

  Symbol constant(const ast::Signed& written);

  /// A bound or a label, as `role` says; nothing if it is faulty.
  std::optional<std::int32_t> integer(const ast::Signed& written, std::string_view role);

  const Type* type(const ast::Type& written);

 private:
  const Type* simple(const ast::SimpleType& written);
  const Type* subrange(const ast::Subrange& written);
  const Type* array(const ast::ArrayType& written);
  const Type* component(const ast::SimpleType& written, std::string_view whole);

  Scopes& scopes_;
  Findings& findings_;
  std::deque<Type> types_;
};

}  // namespace assay::reference::quby
