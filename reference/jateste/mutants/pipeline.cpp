#include "reference/jateste/mutants/pipeline.hpp"

#include "reference/jateste/checker.hpp"
#include "reference/jateste/compiler.hpp"
#include "reference/jateste/interpreter.hpp"
#include "reference/jateste/machine.hpp"
#include "reference/jateste/parser.hpp"

namespace assay::reference::jateste {

Variant with_detours(Detours detours) {
  return with_execution(interpreter(), [detours = std::move(detours)](const Source& source, Session& session) {
    ast::Program tree = parse(lex(source.text()));
    if (detours.edit_tree) detours.edit_tree(tree);

    auto [program, faults] = check(tree, source.text(), session.dialect);
    if (detours.overlooks) std::erase_if(faults, detours.overlooks);

    if (session.stage != "check" && (faults.empty() || detours.reports_after_running)) {
      if (detours.edit_checked) detours.edit_checked(program);
      const std::unique_ptr<Operations> operations =
          detours.make_operations ? detours.make_operations(session) : std::make_unique<Operations>(session);
      run_code(compile(program, session.stage == "test" ? program.tests : program.run, Style::Plain), *operations);
    }
    if (!faults.empty()) throw Rejection(std::move(faults));
  });
}

}  // namespace assay::reference::jateste
