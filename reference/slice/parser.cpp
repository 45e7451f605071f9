#include "reference/slice/parser.hpp"

#include "reference/core/x3_parsing.hpp"

// clang-format off
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Var, name, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Set, name, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Print, keyword, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Repeat, count, body)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Expression, first, rest)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Term, first, rest)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Factor, primary, slices)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::slice::ast::Slice, bracket, first, second)
BOOST_FUSION_ADAPT_TPL_STRUCT((Operand), (assay::reference::slice::ast::Operation)(Operand), op, operand)
// clang-format on

namespace assay::reference::slice {
namespace grammar {
namespace {

// What a syntax error can say was expected.
constexpr const char* a_statement = "a statement (var, set, print or repeat)";
constexpr const char* a_name = "a variable's name";
constexpr const char* an_operand = "a name, a constant or '('";
constexpr const char* a_semicolon = "';'";
constexpr const char* a_parenthesis = "')'";

constexpr auto name = terminal<ast::Name>(Kind::Identifier, a_name);
constexpr auto integer = terminal<ast::Integer>(Kind::Integer);
constexpr auto string = terminal<ast::String>(Kind::String);
constexpr auto plus = terminal<ast::Operator>(Kind::Plus);
constexpr auto minus = terminal<ast::Operator>(Kind::Minus);
constexpr auto star = terminal<ast::Operator>(Kind::Star);
constexpr auto open_bracket = terminal<ast::Operator>(Kind::LeftBracket);
constexpr auto colon = terminal(Kind::Colon, "':'");
constexpr auto close_bracket = terminal(Kind::RightBracket, "']'");
constexpr auto open_parenthesis = terminal(Kind::LeftParenthesis);
constexpr auto close_parenthesis = terminal(Kind::RightParenthesis, a_parenthesis);
constexpr auto semicolon = terminal(Kind::Semicolon, a_semicolon);

constexpr x3::rule<class ProgramId, ast::Program> program = a_statement;
constexpr x3::rule<class StatementId, ast::Statement> statement = a_statement;
constexpr x3::rule<class VarId, ast::Var> var = a_statement;
constexpr x3::rule<class SetId, ast::Set> set = a_statement;
constexpr x3::rule<class PrintId, ast::Print> print = a_statement;
constexpr x3::rule<class RepeatId, ast::Repeat> repeat = a_statement;
constexpr x3::rule<class ExprId, ast::Expression> expr = an_operand;
constexpr x3::rule<class AddendId, ast::Operation<ast::Term>> addend = "'+' or '-'";
constexpr x3::rule<class TermId, ast::Term> term = an_operand;
constexpr x3::rule<class TimesId, ast::Operation<ast::Factor>> times = "'*'";
constexpr x3::rule<class FactorId, ast::Factor> factor = an_operand;
constexpr x3::rule<class SliceId, ast::Slice> slice = "'['";
constexpr x3::rule<class PrimaryId, ast::Primary> primary = an_operand;
constexpr x3::rule<class GroupId, ast::Expression> group = an_operand;

// clang-format off
constexpr auto program_def   = +(statement > semicolon);
constexpr auto statement_def = one_of(var, set, print, repeat);
constexpr auto var_def       = terminal(Kind::Var) > name > expr;
constexpr auto set_def       = terminal(Kind::Set) > name > expr;
constexpr auto print_def     = terminal<Lexeme>(Kind::Print) > expr;
constexpr auto repeat_def    = terminal(Kind::Repeat) > expr > nested(statement);
constexpr auto expr_def      = term >> *addend;
constexpr auto addend_def    = (plus | minus) > term;
constexpr auto term_def      = factor >> *times;
constexpr auto times_def     = star > factor;
constexpr auto factor_def    = primary >> *slice;
constexpr auto slice_def     = open_bracket > nested(expr) > colon > nested(expr) > close_bracket;
constexpr auto primary_def   = one_of(name, integer, string, group);
constexpr auto group_def     = open_parenthesis > nested(expr) > close_parenthesis;
// clang-format on

BOOST_SPIRIT_DEFINE(program, statement, var, set, print, repeat, expr, addend, term, times, factor, slice, primary,
                    group)

/// Advice for the slips that habits from other languages bring.
std::string_view hint_for(const Mismatch<Kind>& mismatch) {
  if (mismatch.found == nullptr) return "";
  const Token& found = *mismatch.found;
  if (mismatch.expected == an_operand) return found.kind == Kind::Minus ? "; to negate x, write 0 - x" : "";
  if (mismatch.expected == a_name) return is_keyword(found.kind) ? "; a keyword cannot be a name" : "";
  if (mismatch.expected == a_statement && found.kind == Kind::Identifier) {
    const std::string word = lower_case(found.text);
    return word == "var" || word == "set" || word == "print" || word == "repeat" ? "; keywords are lower case" : "";
  }
  const bool negative = found.kind == Kind::Integer && found.text.starts_with('-');
  const bool after_operand = mismatch.previous != nullptr && mismatch.previous->kind != Kind::Semicolon;
  return negative && after_operand ? "; to subtract, put a space after the '-'" : "";
}

Diagnostic explain(const Mismatch<Kind>& mismatch) {
  const std::string_view hint = hint_for(mismatch);
  if (mismatch.previous == nullptr && mismatch.found == nullptr) return mismatch.unexpected("P1.empty-program");
  if (mismatch.expected == a_statement) return mismatch.unexpected("P1.missing-statement", hint);
  if (mismatch.expected == a_name) return mismatch.unexpected("P1.missing-name", hint);
  if (mismatch.expected == an_operand) return mismatch.unexpected("P1.missing-operand", hint);
  if (mismatch.expected == a_semicolon) return mismatch.missing("P1.missing-semicolon", hint);
  if (mismatch.expected == a_parenthesis) return mismatch.missing("P1.unclosed-parenthesis", hint);
  return mismatch.missing("P1.malformed-slice", hint);
}

}  // namespace
}  // namespace grammar

namespace {

/// Whether the token is a negative constant straight after an operand, as in `5-3` (rule T5).
bool is_glued_minus(const std::vector<Token>& tokens, std::size_t index) {
  if (index == 0 || tokens[index].kind != Kind::Integer || !tokens[index].text.starts_with('-')) return false;
  const Kind before = tokens[index - 1].kind;
  if (before == Kind::Identifier) {
    return index < 2 || (tokens[index - 2].kind != Kind::Var && tokens[index - 2].kind != Kind::Set);
  }
  return before == Kind::Integer || before == Kind::String || before == Kind::RightParenthesis ||
         before == Kind::RightBracket;
}

std::vector<Token> split_glued_minuses(const std::vector<Token>& tokens) {
  std::vector<Token> split;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (is_glued_minus(tokens, index)) {
      split.push_back({Kind::Minus, token.offset, token.text.substr(0, 1)});
      split.push_back({Kind::Integer, token.offset + 1, token.text.substr(1)});
    } else {
      split.push_back(token);
    }
  }
  return split;
}

}  // namespace

ast::Program parse(Tokens input, Dialect dialect, Trace trace) {
  for (std::size_t index = 0; index < input.tokens.size(); ++index) {
    if (!is_glued_minus(input.tokens, index)) continue;
    trace.note("T5.glued-minus");
    if (dialect == Dialect::Default) input.tokens = split_glued_minuses(input.tokens);
    break;
  }
  return parse_tokens<ast::Program>(input, grammar::program, grammar::a_statement, grammar::explain);
}

}  // namespace assay::reference::slice
