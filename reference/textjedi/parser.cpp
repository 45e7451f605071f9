#include "reference/textjedi/parser.hpp"

#include <algorithm>
#include <span>

#include "reference/core/x3_parsing.hpp"

// clang-format off
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Declaration, type, name)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Assignment, target, right)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Read, target, file)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Write, text, file)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Input, target, prompt)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Output, keyword, value)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Right, first, operation)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Operation, sign, operand)
BOOST_FUSION_ADAPT_STRUCT(assay::reference::textjedi::ast::Call, function, arguments)
// clang-format on

namespace assay::reference::textjedi {
namespace grammar {
namespace {

// What a syntax error can say was expected.
constexpr const char* a_statement = "a statement";
constexpr const char* a_type = "'int' or 'text'";
constexpr const char* a_name = "a name";
constexpr const char* an_assign = "':='";
constexpr const char* a_value = "a name or a constant";
constexpr const char* an_argument = "a name, a constant or a call";
constexpr const char* a_semicolon = "';'";
constexpr const char* an_opening = "'('";
constexpr const char* a_comma = "','";
constexpr const char* a_closing = "')'";

constexpr auto integer = terminal<ast::Integer>(Kind::Integer);
constexpr auto string = terminal<ast::String>(Kind::String);
constexpr auto sign = terminal<Lexeme>(Kind::Plus) | terminal<Lexeme>(Kind::Minus);
constexpr auto assign = terminal(Kind::Assign, an_assign);
constexpr auto semicolon = terminal(Kind::Semicolon, a_semicolon);
constexpr auto opening = terminal(Kind::LeftParenthesis, an_opening);
constexpr auto comma = terminal(Kind::Comma, a_comma);
constexpr auto closing = terminal(Kind::RightParenthesis, a_closing);

constexpr x3::rule<class ProgramId, ast::Program> program = a_statement;
constexpr x3::rule<class StatementId, ast::Statement> statement = a_statement;
constexpr x3::rule<class DeclarationId, ast::Declaration> declaration = a_statement;
constexpr x3::rule<class TypeId, Lexeme> type = a_type;
constexpr x3::rule<class AssignmentId, ast::Assignment> assignment = a_statement;
constexpr x3::rule<class ReadId, ast::Read> read = a_statement;
constexpr x3::rule<class WriteId, ast::Write> write = a_statement;
constexpr x3::rule<class InputId, ast::Input> input = a_statement;
constexpr x3::rule<class OutputId, ast::Output> output = a_statement;
constexpr x3::rule<class RightId, ast::Right> right = an_argument;
constexpr x3::rule<class FormulaId, ast::Right> formula = a_value;
constexpr x3::rule<class OperationId, ast::Operation> operation = "'+' or '-'";
constexpr x3::rule<class CallId, ast::Argument> call = "a call";
constexpr x3::rule<class CallOfOneId, ast::Call> call_of_one = "a call";
constexpr x3::rule<class CallOfThreeId, ast::Call> call_of_three = "a call";
constexpr x3::rule<class OneId, std::vector<ast::Argument>> one = an_argument;
constexpr x3::rule<class ThreeId, std::vector<ast::Argument>> three = an_argument;
constexpr x3::rule<class ArgumentId, ast::Argument> argument = an_argument;
constexpr x3::rule<class ValueId, ast::Argument> value = a_value;
constexpr x3::rule<class NameId, ast::Name> name = a_name;

constexpr auto alone = [](auto& context) { x3::_val(context).first = std::move(x3::_attr(context)); };

// clang-format off
constexpr auto program_def       = *(statement > semicolon);
constexpr auto statement_def     = one_of(declaration, assignment, read, write, input, output);
constexpr auto declaration_def   = terminal(Kind::New) > type > name;
constexpr auto type_def          = terminal<Lexeme>(Kind::Int) | terminal<Lexeme>(Kind::Text);
constexpr auto assignment_def    = name > assign > right;
constexpr auto read_def          = terminal(Kind::Read) > name > terminal(Kind::From, "'from'") > name;
constexpr auto write_def         = terminal(Kind::Write) > argument > terminal(Kind::To, "'to'") > name;
constexpr auto input_def         = terminal(Kind::Input) > name > terminal(Kind::Prompt, "'prompt'") > argument;
constexpr auto output_def        = terminal<Lexeme>(Kind::Output) > argument;
constexpr auto right_def         = call[alone] | one_of(formula);
constexpr auto formula_def       = value >> -operation;
constexpr auto operation_def     = sign > value;
constexpr auto call_def          = one_of(call_of_one, call_of_three);
constexpr auto call_of_one_def   = terminal<Lexeme>(Kind::FunctionOfOne) > opening > nested(one) > closing;
constexpr auto call_of_three_def = terminal<Lexeme>(Kind::FunctionOfThree) > opening > nested(three) > closing;
constexpr auto one_def           = x3::repeat(1)[argument];
constexpr auto three_def         = argument > comma > argument > comma > argument;
constexpr auto argument_def      = one_of(value, call);
constexpr auto value_def         = one_of(name, integer, string);
constexpr auto name_def          = terminal<ast::Name>(Kind::Name) | terminal<ast::Name>(Kind::Prompt);
// clang-format on

BOOST_SPIRIT_DEFINE(program, statement, declaration, type, assignment, read, write, input, output, right, formula,
                    operation, call, call_of_one, call_of_three, one, three, argument, value, name)

constexpr std::string_view use_a_variable = "; give the call's result to a variable first";

Diagnostic explain_value(const Mismatch<Kind>& mismatch, std::span<const Token> tokens) {
  if (mismatch.is_at(Kind::Minus) && mismatch.found != &tokens.back() && mismatch.found[1].kind == Kind::Integer) {
    return mismatch.unexpected("L2.negative", "; integers are never negative");
  }
  if (mismatch.found != nullptr && is_function(mismatch.found->kind)) {
    return mismatch.unexpected("G1.call-as-operand", use_a_variable);
  }
  return mismatch.unexpected("G1.missing-value",
                             mismatch.is_at(Kind::LeftParenthesis) ? "; parentheses do not group" : "");
}

Diagnostic explain_semicolon(const Mismatch<Kind>& mismatch, std::span<const Token> tokens) {
  if (mismatch.found == nullptr || !is_sign(mismatch.found->kind)) return mismatch.missing("L6.missing-semicolon");
  const Token* start = mismatch.previous;
  while (start != tokens.data() && start[-1].kind != Kind::Semicolon) --start;
  if (start[1].kind != Kind::Assign) {
    return mismatch.missing("L6.missing-semicolon", "; an operator may stand only on the right of ':='");
  }
  if (mismatch.previous->kind == Kind::RightParenthesis) {
    return mismatch.unexpected("G1.call-as-operand", use_a_variable);
  }
  return mismatch.unexpected("G1.three-operands", "; a right side has at most two operands");
}

Diagnostic explain(const Mismatch<Kind>& mismatch, std::span<const Token> tokens) {
  const std::string& expected = mismatch.expected;
  if (expected == a_statement) {
    return mismatch.unexpected(mismatch.is_at(Kind::Semicolon) ? "L6.empty-statement" : "G1.missing-statement");
  }
  if (expected == a_name) {
    const bool reserved = mismatch.found != nullptr && is_reserved(mismatch.found->kind);
    return reserved ? mismatch.unexpected("L5.reserved", ", which is a keyword")
                    : mismatch.unexpected("G1.missing-name");
  }
  if (expected == a_type) return mismatch.unexpected("G1.missing-type");
  if (expected == an_assign) return mismatch.missing("G1.missing-assign");
  if (expected == a_value || expected == an_argument) return explain_value(mismatch, tokens);
  if (expected == a_semicolon) return explain_semicolon(mismatch, tokens);
  if (expected == a_comma && mismatch.is_at(Kind::RightParenthesis)) {
    return mismatch.unexpected("G1.argument-count", "; the call has too few arguments");
  }
  if (expected == a_closing && mismatch.is_at(Kind::Comma)) {
    return mismatch.unexpected("G1.argument-count", "; the call has too many arguments");
  }
  const bool in_call = expected == an_opening || expected == a_comma || expected == a_closing;
  return mismatch.missing(in_call ? "G1.malformed-call" : "G1.missing-word");
}

}  // namespace
}  // namespace grammar

ast::Program parse(const Tokens& input, Trace trace) {
  const auto explain = [&](const Mismatch<Kind>& mismatch) { return grammar::explain(mismatch, input.tokens); };
  // With no loops, much work means a long program, whose statements are costly to move as their list grows.
  constexpr std::size_t fewest_tokens_a_statement = 3;
  const auto semicolons = static_cast<std::size_t>(std::ranges::count(input.tokens, Kind::Semicolon, &Token::kind));
  ast::Program room;
  room.reserve(std::min(semicolons, input.tokens.size() / fewest_tokens_a_statement));
  return parse_tokens<ast::Program>(input, grammar::program, grammar::a_statement, explain, trace, std::move(room));
}

}  // namespace assay::reference::textjedi
