#include <set>

#include "reference/core/mutants/text_edits.hpp"
#include "reference/quby/interpreter.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/overlooking.hpp"
#include "reference/quby/mutants/tree_edits.hpp"

namespace assay::reference::quby::mutation {
namespace {

/// Whether the name at the fault is also written in `part` of the text.
bool is_mentioned(const Diagnostic& fault, std::string_view text, std::string_view part) {
  const std::string name = canonical(lex(text.substr(fault.offset)).tokens.front().text);
  for (const Token& token : lex(part).tokens) {
    if (token.kind == Kind::Identifier && canonical(token.text) == name) return true;
  }
  return false;
}

bool is_mentioned_earlier(const Diagnostic& fault, std::string_view text) {
  return is_mentioned(fault, text, text.substr(0, fault.offset));
}

bool is_assigned_to(const Diagnostic& fault, std::string_view text) {
  const Tokens rest = lex(text.substr(fault.offset));
  return rest.tokens.size() > 1 && rest.tokens[1].kind == Kind::Assign;
}

void check_while_running(const Source& source, Session& session) {
  try {
    interpreter().execute(source, session);
  } catch (const Rejection& rejection) {
    const Diagnostic& fault = rejection.faults().front();
    if (fault.phase == Phase::Static) execute_up_to(fault.offset, source, session);
    throw;
  }
}

void empty_uncalled_routines(ast::Program& tree) {
  std::set<std::string> called;
  edit_items(tree.body, [&](ast::Item& item) {
    if (const auto* call = std::get_if<ast::Call>(&item.construct)) called.insert(canonical(call->routine.text));
  });
  edit_items(tree.body, [&](ast::Item& item) {
    auto* def = std::get_if<ast::Def>(&item.construct);
    if (def != nullptr && !called.contains(canonical(def->name.text))) def->body.clear();
  });
}

}  // namespace

Mutants missed_check_mutants() {
  return {
      overlooking("N1.undeclared", "assignment-declares", is_assigned_to),
      overlooking("N1.undeclared", "scope-never-ends", is_mentioned_earlier),
      overlooking("N1.undeclared", "first-use-declares", std::not_fn(is_mentioned_earlier)),
      overlooking("N1.redeclared", "variable-replaced", "as a variable"),
      overlooking("N1.redeclared", "routine-replaced", "as a routine"),
      overlooking("N1.redeclared", "using-list-unchecked", "'using' list"),
      overlooking("N1.wrong-sort", "anything-as-a-type", "where a type"),
      overlooking("N1.wrong-sort", "variable-as-a-constant", "variable, where a constant"),
      overlooking("N1.wrong-sort", "constant-assigned-to", "constant, where a variable"),
      overlooking("N1.wrong-sort", "anything-called", "where a routine"),
      overlooking("N1.wrong-sort", "anything-as-a-value", "where a value"),
      overlooking("N1.string-constant", "is-a-variable"),
      overlooking("N2.not-integer", "after-a-sign", "a sign"),
      overlooking("N2.not-integer", "as-the-second-bound", "second bound"),
      overlooking("N2.not-integer", "as-a-label", "a label"),
      overlooking("N3.component", "in-an-array", "of an array"),
      overlooking("N3.component", "in-a-file", "of a file"),
      overlooking("N3.bad-range", "reversed-bounds", "above the second"),
      overlooking("N3.bad-range", "any-index-type", "index type"),
      overlooking("N4.bad-subscript", "boolean-subscript", "not a boolean"),
      overlooking("N4.bad-subscript", "on-a-string", "is a string"),
      overlooking("N5.mismatch", "boolean-into-integer", "a boolean cannot be assigned to an integer"),
      overlooking("N5.mismatch", "integer-into-string", "an integer cannot be assigned to a string"),
      overlooking("N5.mismatch", "whole-arrays", "an array cannot be assigned to an array"),
      overlooking("X1.operand", "string-plus-integer", "not a string and an integer"),
      overlooking("X1.operand", "right-operand-unchecked", "not an integer and"),
      overlooking("X1.operand", "sign-unchecked", "takes an integer,"),
      overlooking("X2.operand", "strings-ordered", "not a string and a string"),
      overlooking("X2.operand", "booleans-ordered", "not a boolean and a boolean"),
      overlooking("X2.operand", "any-two-are-comparable", "two booleans or two strings"),
      overlooking("X3.operand", "left-operand-unchecked", "and a boolean"),
      overlooking("X3.operand", "right-operand-unchecked", "not a boolean and"),
      overlooking("X3.operand", "not-unchecked", "'!'"),
      overlooking("X4.operand", "length-unchecked", "'#'"),
      overlooking("X4.operand", "index-unchecked", "'?'"),
      overlooking("X4.operand", "second-position-unchecked", "not a string, an integer and"),
      overlooking("C1.not-boolean", "in-if", "of 'if'"),
      overlooking("C1.not-boolean", "in-elsif", "of 'elsif'"),
      overlooking("C1.not-boolean", "in-unless", "of 'unless'"),
      overlooking("C1.not-boolean", "in-while", "of 'while'"),
      overlooking("C1.not-boolean", "in-break-if", "of 'break if'"),
      overlooking("C2.selector", "boolean-allowed", "not a boolean"),
      overlooking("C2.selector", "string-allowed", "not a string"),
      overlooking("C2.duplicate-label", "within-an-arm", "this arm"),
      overlooking("C2.duplicate-label", "first-arm-wins", "earlier arm"),
      overlooking("R1.value-formal", "array-copied", "is an array"),
      overlooking("R1.value-formal", "file-copied", "is a text file"),
      overlooking("R1.actuals", "too-few", "too few"),
      overlooking("R1.actuals", "too-many", "too many"),
      overlooking("R1.actuals", "width-ignored", "no width"),
      overlooking("R1.actuals", "kind-unchecked", " for '"),
      overlooking("R1.var-actual", "any-expression", "a variable or an element"),
      overlooking("R1.var-actual", "subrange-for-integer", "an integer of another type"),
      overlooking("R1.var-actual", "arrays-of-one-shape", "an array of another type"),
      overlooking("R1.recursion", "allowed"),
      overlooking("M1.private", "all-names-exported"),
      overlooking("S3.actuals", "booleans-written", "integers and strings, not a boolean"),
      overlooking("S3.actuals", "values-in-writeln", "takes no values"),
      overlooking("S3.actuals", "nothing-to-write", "needs a value"),
      overlooking("S3.actuals", "read-into-an-expression", "can fill only"),
      overlooking("S3.actuals", "any-width", "as a width"),
      overlooking("S3.actuals", "ord-of-an-integer", "takes a string, not an integer"),
      overlooking("F1.unlisted", "input-always-there", "standard input"),
      overlooking("F1.unlisted", "output-always-there", "standard output"),
      overlooking("F1.not-a-file", "never-declared", "never declares"),
      overlooking("F1.not-a-file", "any-declaration", "of a file type"),
      {"E1.before-running", "checked-while-running", with_execution(interpreter(), check_while_running)},
      {"E1.dead-code", "uncalled-routines-unchecked", after_parsing(empty_uncalled_routines)},
      {"E3.does-not-run", "runs-too", with_stage_mistaken(interpreter(), "check", "run")},
  };
}

}  // namespace assay::reference::quby::mutation
