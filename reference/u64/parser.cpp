#include "reference/u64/parser.hpp"

#include "reference/core/x3_parsing.hpp"

// clang-format off
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::Assignment, name, value, has_semicolon)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::Print, value, has_semicolon)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::Block, statements, has_semicolon)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::If, condition, then, otherwise)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::While, condition, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::Expression, first, rest)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::Sum, first, rest)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::u64::ast::Product, first, rest)
// clang-format on

namespace assay::reference::u64 {
namespace grammar {
namespace {

// What a syntax error can say was expected.
constexpr const char* a_statement = "a statement";
constexpr const char* a_body = "a statement to run";
constexpr const char* a_brace = "a statement or '}'";
constexpr const char* an_assign = "'='";
constexpr const char* an_atom = "a name, a constant or '('";
constexpr const char* a_parenthesis = "')'";

constexpr auto name = terminal<ast::Name>(Kind::Name);
constexpr auto integer = terminal<ast::Integer>(Kind::Integer);
constexpr auto empty = terminal<ast::Empty>(Kind::Semicolon);
constexpr auto assign = terminal(Kind::Assign, an_assign);
constexpr auto open_brace = terminal(Kind::LeftBrace);
constexpr auto close_brace = terminal(Kind::RightBrace, a_brace);
constexpr auto open_parenthesis = terminal(Kind::LeftParenthesis);
constexpr auto close_parenthesis = terminal(Kind::RightParenthesis, a_parenthesis);
constexpr auto optional_semicolon = x3::matches[terminal(Kind::Semicolon)];

constexpr x3::rule<class ProgramId, ast::Program> program = a_statement;
constexpr x3::rule<class StatementId, ast::Statement> statement = a_body;
constexpr x3::rule<class AssignmentId, ast::Assignment> assignment = a_statement;
constexpr x3::rule<class PrintId, ast::Print> print = a_statement;
constexpr x3::rule<class BlockId, ast::Block> block = a_statement;
constexpr x3::rule<class ChoiceId, ast::If> choice = a_statement;
constexpr x3::rule<class OtherwiseId, ast::Statement> otherwise = "'else'";
constexpr x3::rule<class LoopId, ast::While> loop = a_statement;
constexpr x3::rule<class ExprId, ast::Expression> expr = an_atom;
constexpr x3::rule<class SumId, ast::Sum> sum = an_atom;
constexpr x3::rule<class ProductId, ast::Product> product = an_atom;
constexpr x3::rule<class AtomId, ast::Atom> atom = an_atom;
constexpr x3::rule<class GroupId, ast::Expression> group = an_atom;

// clang-format off
constexpr auto program_def    = *statement;
constexpr auto statement_def  = one_of(assignment, print, block, choice, loop, empty);
constexpr auto assignment_def = name > assign > expr > optional_semicolon;
constexpr auto print_def      = terminal(Kind::Print) > expr > optional_semicolon;
constexpr auto block_def      = open_brace > nested(program) > close_brace > optional_semicolon;
constexpr auto choice_def     = terminal(Kind::If) > expr > nested(statement) > -otherwise;
constexpr auto otherwise_def  = terminal(Kind::Else) > nested(statement);
constexpr auto loop_def       = terminal(Kind::While) > expr > nested(statement);
constexpr auto expr_def       = sum >> *(terminal(Kind::Equals) > sum);
constexpr auto sum_def        = product >> *(terminal(Kind::Plus) > product);
constexpr auto product_def    = atom >> *(terminal(Kind::Star) > atom);
constexpr auto atom_def       = one_of(integer, name, group);
constexpr auto group_def      = open_parenthesis > nested(expr) > close_parenthesis;
// clang-format on

BOOST_SPIRIT_DEFINE(program, statement, assignment, print, block, choice, otherwise, loop, expr, sum, product, atom,
                    group)

Diagnostic explain(const Mismatch<Kind>& mismatch) {
  if (mismatch.expected == an_atom) return mismatch.unexpected("G3.missing-operand");
  if (mismatch.expected == a_parenthesis) return mismatch.missing("G3.unclosed-parenthesis");
  if (mismatch.expected == an_assign) return mismatch.missing("G3.missing-assign");

  if (mismatch.is_at(Kind::Else)) return mismatch.unexpected("G3.stray-else", "; no 'if' is waiting for it");
  if (mismatch.found == nullptr || mismatch.is_at(Kind::RightBrace)) {
    if (mismatch.expected == a_body) return mismatch.unexpected("G3.missing-body");
    if (mismatch.expected == a_brace) return mismatch.unexpected("G3.unclosed-block");
    return mismatch.unexpected("G3.stray-brace", "; no block is open");
  }
  const bool in_condition = mismatch.expected == a_body && mismatch.is_at(Kind::Assign);
  return mismatch.unexpected("G3.missing-statement", in_condition ? "; to compare, write '=='" : "");
}

}  // namespace
}  // namespace grammar

ast::Program parse(const Tokens& input, Trace trace) {
  return parse_tokens<ast::Program>(input, grammar::program, grammar::a_statement, grammar::explain, trace);
}

}  // namespace assay::reference::u64
