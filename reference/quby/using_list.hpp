#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "reference/quby/scopes.hpp"

namespace assay::reference::quby {

/// Rule F1: the files that `using` promises, which the program's block must declare.
class UsingList {
 public:
  /// Declares `input` and `output`, if they are listed, in the current scope.
  UsingList(const std::vector<ast::Name>& names, Scopes& scopes, Findings& findings);

  /// Takes note of a declaration in the program's block. Gives the position among the promised names, if it has one.
  std::optional<std::size_t> declared(const ast::Name& name, const Symbol& symbol);

  void report_undeclared();

 private:
  struct Promise {
    ast::Name name;
    std::size_t position;
  };

  Findings& findings_;
  std::unordered_map<std::string, Promise> open_;
};

}  // namespace assay::reference::quby
