#include "reference/quby/using_list.hpp"

#include <unordered_set>

#include "reference/core/text.hpp"
#include "reference/quby/lexer.hpp"

namespace assay::reference::quby {

UsingList::UsingList(const std::vector<ast::Name>& names, Scopes& scopes, Findings& findings) : findings_(findings) {
  std::unordered_set<std::string> seen;
  for (const ast::Name& name : names) {
    const std::string key = canonical(name.text);
    if (!seen.insert(key).second) {
      findings.fault("N1.redeclared", name.offset, concat(quote(name.text), " is already in the 'using' list"));
    } else if (!scopes.list_standard_file(name)) {
      open_.emplace(key, Promise{name, open_.size()});
    }
  }
}

std::optional<std::size_t> UsingList::declared(const ast::Name& name, const Symbol& symbol) {
  const auto promise = open_.extract(canonical(name.text));
  if (!promise) return std::nullopt;
  if (symbol.sort != Sort::Variable || !symbol.type->fits(Category::File)) {
    findings_.fault("F1.not-a-file", name.offset,
                    concat(quote(name.text), " is in the 'using' list, so it must be a variable of a file type"));
  }
  return promise.mapped().position;
}

void UsingList::report_undeclared() {
  for (const auto& [key, promise] : open_) {
    findings_.fault(
        "F1.not-a-file", promise.name.offset,
        concat(quote(promise.name.text), " is in the 'using' list, but the program's block never declares it"));
  }
}

}  // namespace assay::reference::quby
