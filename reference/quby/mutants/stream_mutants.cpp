#include "reference/core/text.hpp"
#include "reference/quby/checker.hpp"
#include "reference/quby/interpreter.hpp"
#include "reference/quby/mutants/families.hpp"
#include "reference/quby/mutants/pipeline.hpp"
#include "reference/quby/token_stream.hpp"

namespace assay::reference::quby::mutation {
namespace {

/// "sA sB" as lines of the stream.
std::string stream_lines(std::string_view names) {
  return names.empty() ? "" : concat('.', replace_all(names, " ", "\n."), '\n');
}

Variant printing(std::function<std::string(const ast::Program&)> print) {
  return with_execution(interpreter(), [print = std::move(print)](const Source& source, Session& session) {
    if (session.stage != "parse") return interpreter().execute(source, session);
    session.host.write(print(tree_of(source)));
  });
}

/// Prints the tokens `wrong` wherever the stream has the tokens `right`.
Variant misprinting(std::string_view right, std::string_view wrong) {
  return printing([right, wrong](const ast::Program& tree) {
    return replace_all(token_stream(tree), stream_lines(right), stream_lines(wrong));
  });
}

std::string with_flat_elsif_unmarked(const ast::Program& tree) {
  bool has_elsif = false;
  ast::for_each_item(tree.body, [&](const ast::Item& item) {
    const auto* choice = std::get_if<ast::If>(&item.construct);
    has_elsif = has_elsif || (choice != nullptr && choice->branches.size() > 1);
  });
  const std::string stream = token_stream(tree);
  return has_elsif ? replace_all(stream, stream_lines("sElse sBegin sIfStmt"), stream_lines("sElse sIfStmt")) : stream;
}

std::string only_if_checked(const ast::Program& tree) {
  check(tree);
  return token_stream(tree);
}

}  // namespace

Mutants stream_mutants() {
  return {
      {"P1.program", "no-program-token", misprinting("sProgram", "")},
      {"P1.constant", "printed-as-a-variable", misprinting("sConst", "sVar")},
      {"P1.constant", "negate-ahead-of-the-value",
       misprinting("sConst sIdentifier sInteger sNegate", "sConst sIdentifier sNegate sInteger")},
      {"P1.type", "range-after-the-bounds", misprinting("sRange sInteger", "sInteger sRange")},
      {"P1.type", "no-array-token", misprinting("sArray", "")},
      {"P1.variable", "var-only-once",
       misprinting("sBegin sVar sIdentifier sVar sIdentifier", "sBegin sVar sIdentifier sIdentifier")},
      {"P1.routine", "public-ahead-of-the-name", misprinting("sIdentifier sPublic", "sPublic sIdentifier")},
      {"P1.routine", "var-ahead-of-the-formal",
       misprinting("sIdentifier sVar sIdentifier sParmEnd", "sVar sIdentifier sIdentifier sParmEnd")},
      {"P1.routine", "module-printed-as-a-routine", misprinting("sModule", "sProcedure")},
      {"P1.syntax-only", "static-rules-checked", printing(only_if_checked)},
      {"P2.assignment", "token-after-the-target",
       misprinting("sAssignmentStmt sIdentifier", "sIdentifier sAssignmentStmt")},
      {"P2.call", "no-parm-end-without-actuals",
       misprinting("sCallStmt sIdentifier sParmEnd", "sCallStmt sIdentifier")},
      {"P2.call", "no-width-token", misprinting("sFieldWidth", "")},
      {"P2.if", "no-then-token", misprinting("sThen", "")},
      {"P2.if", "not-after-the-expression-end", misprinting("sNot sExpnEnd sThen", "sExpnEnd sNot sThen")},
      {"P2.elsif", "no-begin-for-the-inner-if", printing(with_flat_elsif_unmarked)},
      {"P2.loop", "do-token-in-a-while", misprinting("sWhileStmt", "sWhileStmt sDo")},
      {"P2.loop", "break-printed-as-an-if", misprinting("sBreakIf", "sIfStmt")},
      {"P2.case", "no-case-end", misprinting("sCaseEnd", "")},
      {"P2.null", "prints-nothing", misprinting("sNullStmt", "")},
      {"P3.leaf", "string-is-a-literal", misprinting("sStringLiteral", "sLiteral")},
      {"P3.operand", "no-parm-begin", misprinting("sParmBegin", "")},
      {"P3.operand", "no-subscript-token", misprinting("sSubscript", "")},
      {"P3.operator", "no-infix-and", misprinting("sInfixAnd", "")},
      {"P3.operator", "no-infix-or", misprinting("sInfixOr", "")},
      {"P3.operator", "at-least-printed-as-greater", misprinting("sGE", "sGT")},
      {"P3.operator", "mod-printed-as-div", misprinting("sModulus", "sDivide")},
  };
}

}  // namespace assay::reference::quby::mutation
