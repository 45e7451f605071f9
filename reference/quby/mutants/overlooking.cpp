#include "reference/quby/mutants/overlooking.hpp"

#include <algorithm>

#include "reference/quby/interpreter.hpp"

namespace assay::reference::quby::mutation {

void execute_up_to(std::size_t offset, const Source& source, Session& session) {
  const auto cut = [offset](ast::Program& tree) {
    std::erase_if(tree.body, [&](const ast::Item& item) { return item.offset > offset; });
    if (!tree.body.empty()) tree.body.pop_back();
  };
  try {
    execute_with({.tree = cut}, source, session);
  } catch (const Rejection& rejection) {
    if (rejection.faults().front().phase == Phase::Dynamic) throw;
  }
}

Mutant overlooking(Obligation obligation, std::string name, FaultTest is_missed) {
  const auto execute = [obligation, is_missed = std::move(is_missed)](const Source& source, Session& session) {
    try {
      interpreter().execute(source, session);
    } catch (const Rejection& rejection) {
      const auto missed = [&](const Diagnostic& fault) {
        return fault.obligation == obligation && is_missed(fault, source.text());
      };
      if (!std::ranges::all_of(rejection.faults(), missed)) throw;
      const Diagnostic& first = rejection.faults().front();
      if (first.phase == Phase::Static) execute_up_to(first.offset, source, session);
    }
  };
  return {obligation, std::move(name), with_execution(interpreter(), execute)};
}

Mutant overlooking(Obligation obligation, std::string name, std::string_view words) {
  return overlooking(obligation, std::move(name), [words](const Diagnostic& fault, std::string_view /*text*/) {
    return fault.message.find(words) != std::string::npos;
  });
}

}  // namespace assay::reference::quby::mutation
