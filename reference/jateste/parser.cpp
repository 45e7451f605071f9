#include "reference/jateste/parser.hpp"

#include "reference/jateste/parser_support.hpp"
#include "reference/jateste/syntax_faults.hpp"

namespace assay::reference::jateste {
namespace grammar {
namespace {

using enum Kind;

constexpr AnyOf name({Name}, expected::name);
constexpr AnyOf primitive({Int, Char, Double, Float, String}, expected::primitive);
constexpr AnyOf name_or_constant({Name, IntConstant, DoubleConstant, CharConstant, StringConstant});
constexpr AnyOf open_block({LeftBrace}, expected::left_brace);
constexpr AnyOf close_block({RightBrace}, expected::item_or_brace);
constexpr auto open_parenthesis = terminal(LeftParenthesis, expected::left_parenthesis);
constexpr auto close_parenthesis = terminal(RightParenthesis, expected::right_parenthesis);
constexpr auto open_bracket = terminal(LeftBracket, expected::left_bracket);
constexpr auto close_bracket = terminal(RightBracket, expected::right_bracket);
constexpr auto open_brace = terminal(LeftBrace, expected::left_brace);
constexpr auto close_brace = terminal(RightBrace, expected::right_brace);
constexpr auto close_fields = terminal(RightBrace, expected::field_or_brace);
constexpr auto no_parameters = terminal(RightParenthesis, expected::parameter_or_parenthesis);
constexpr auto semicolon = terminal(Semicolon, expected::semicolon);

constexpr x3::rule<class ProgramId, ast::Program> program = expected::item;
constexpr x3::rule<class PartId, ast::Part> part = expected::item;
constexpr x3::rule<class StructureId, ast::Structure> structure = expected::item;
constexpr x3::rule<class FunctionId, ast::Function> function = expected::item;
constexpr x3::rule<class ParametersId, std::vector<ast::TypedName>> parameters = expected::parameter_or_parenthesis;
constexpr x3::rule<class EndingId, std::optional<ast::Definition>> ending = expected::body;
constexpr x3::rule<class DefinitionId, ast::Definition> definition = expected::body;
constexpr x3::rule<class TestId, ast::Test> test = expected::item;
constexpr x3::rule<class AssertionsId, std::vector<ast::Assertion>> assertions = expected::assertion;
constexpr x3::rule<class AssertionId, ast::Assertion> assertion = expected::assertion;
constexpr x3::rule<class ResultId, ast::TypeName> result = expected::type;
constexpr x3::rule<class TypeId, ast::TypeName> type = expected::type;
constexpr x3::rule<class TypedNameId, ast::TypedName> typed_name = expected::type;
constexpr x3::rule<class ItemId, ast::Item> item = expected::item;
constexpr x3::rule<class DeclarationId, ast::Declaration> declaration = expected::item;
constexpr x3::rule<class BlockId, ast::Block> block = expected::left_brace;
constexpr x3::rule<class StatementId, ast::Item> statement = expected::statement;
constexpr x3::rule<class BodyId, ast::Item> body = expected::statement;
constexpr x3::rule<class IfId, ast::If> if_chain = expected::statement;
constexpr x3::rule<class BranchId, ast::Branch> branch = expected::statement;
constexpr x3::rule<class WhileId, ast::While> while_loop = expected::statement;
constexpr x3::rule<class ForId, ast::For> for_loop = expected::statement;
constexpr x3::rule<class StartId, ast::Item> start = expected::expression;
constexpr x3::rule<class ReturnId, ast::Return> leave = expected::statement;
constexpr x3::rule<class ValueId, ast::Expression> value = expected::expression;
constexpr x3::rule<class ListId, ast::List> list = expected::expression;
constexpr x3::rule<class ExprsId, std::vector<ast::Expression>> exprs = expected::expression;
constexpr x3::rule<class ExprId, ast::Expression> expr = expected::expression;
constexpr x3::rule<class SettingId, ast::Operation> setting = expected::expression;
constexpr x3::rule<class UpdateId, ast::Operation> update = expected::expression;
constexpr x3::rule<class EitherId, ast::Expression> either = expected::operand;
constexpr x3::rule<class BothId, ast::Expression> both = expected::operand;
constexpr x3::rule<class EqualityId, ast::Expression> equality = expected::operand;
constexpr x3::rule<class OrderId, ast::Expression> order = expected::operand;
constexpr x3::rule<class SumId, ast::Expression> sum = expected::operand;
constexpr x3::rule<class ProductId, ast::Expression> product = expected::operand;
constexpr x3::rule<class PowerId, ast::Expression> power = expected::operand;
constexpr x3::rule<class PrefixId, ast::Expression> prefix = expected::operand;
constexpr x3::rule<class PrefixedId, ast::Prefixed> prefixed = expected::operand;
constexpr x3::rule<class PostfixId, ast::Expression> postfix = expected::operand;
constexpr x3::rule<class SuffixId, ast::Operation> suffix = expected::operand;
constexpr x3::rule<class PrimaryId, ast::Expression> primary = expected::operand;
constexpr x3::rule<class CallId, ast::Call> call = expected::operand;
constexpr x3::rule<class GroupId, ast::Group> group = expected::operand;
constexpr x3::rule<class NewId, ast::New> new_array = expected::operand;

constexpr auto structure_start = terminal(Struct) >> name >> terminal(Assign);
constexpr auto lowest_int = terminal(Minus) >> AnyOf({LowestInt});
constexpr auto out_of_range = [](auto& context) {
  const Token& constant = x3::_attr(context);
  throw Rejection(Diagnostic{Phase::Syntax, "2.3.1.out-of-range", constant.offset,
                             concat("constant ", quote(constant.text), " is above 2147483647"),
                             std::string(constant.text)});
};

// clang-format off
constexpr auto program_def     = *part;
constexpr auto part_def        = one_of(structure, function, item);
constexpr auto structure_def   = structure_start > open_brace > *(typed_name > semicolon) > close_fields > semicolon;
constexpr auto function_def    = (x3::matches[terminal(Private)] >> terminal(Func)) > result > name
                               > open_parenthesis > parameters > ending;
constexpr auto parameters_def  = (list_of(typed_name) > close_parenthesis) | no_parameters;
constexpr auto ending_def      = semicolon | definition[keep];
constexpr auto definition_def  = block >> *test;
constexpr auto test_def        = terminal(WithTest) > open_brace > assertions > close_brace
                               > -(terminal(Using) > block);
constexpr auto assertions_def  = +(assertion > semicolon);
constexpr auto assertion_def   = Peek(0) >> expr >> Peek(-1);
constexpr auto result_def      = type | (AnyOf({Void}) >> x3::attr(false));
constexpr auto type_def        = (primitive >> x3::matches[open_bracket > close_bracket])
                               | ((terminal(Struct) > name) >> x3::attr(false));
constexpr auto typed_name_def  = type > name;

constexpr auto item_def        = one_of(!structure_start >> (declaration > semicolon), statement);
constexpr auto declaration_def = typed_name >> -setting;
constexpr auto block_def       = open_block > nested(*item) > close_block;
constexpr auto statement_def   = one_of(expr > semicolon, block, if_chain, while_loop, for_loop, leave);
constexpr auto body_def        = one_of(block, nested(statement));
constexpr auto if_chain_def    = (branch % terminal(Else)) >> -(terminal(Else) > body);
constexpr auto branch_def      = terminal(If) > open_parenthesis > expr > close_parenthesis > body;
constexpr auto while_loop_def  = terminal(While) > open_parenthesis > expr > close_parenthesis > body;
constexpr auto for_loop_def    = terminal(For) > open_parenthesis > -start > semicolon > expr > semicolon > -expr
                               > close_parenthesis > body;
constexpr auto start_def       = one_of(declaration, expr);
constexpr auto leave_def       = AnyOf({Return}) > -expr > semicolon;

constexpr auto value_def       = one_of(expr, list);
constexpr auto list_def        = open_block > nested(exprs) > close_brace;
constexpr auto exprs_def       = list_of(expr);
constexpr auto expr_def        = either[keep] >> -(setting[assigned] | update[assigned]);
constexpr auto setting_def     = AnyOf({Assign}) > nested(value);
constexpr auto update_def      = AnyOf({PlusAssign, MinusAssign}) > nested(expr);
constexpr auto either_def      = ChainOf(both, {Or});
constexpr auto both_def        = ChainOf(equality, {And});
constexpr auto equality_def    = ChainOf(order, {Equal, NotEqual});
constexpr auto order_def       = ChainOf(sum, {Less, LessOrEqual, Greater, GreaterOrEqual});
constexpr auto sum_def         = ChainOf(product, {Plus, Minus});
constexpr auto product_def     = ChainOf(power, {Times, Divide, Remainder});
constexpr auto power_def       = prefix[keep] >> -(AnyOf({Power}) > nested(power))[chained];
constexpr auto prefix_def      = one_of(postfix, prefixed);
constexpr auto prefixed_def    = AnyOf({Minus, Not, Increment, Decrement}) > nested(prefix);
constexpr auto postfix_def     = primary[keep] >> *suffix[suffixed];
constexpr auto suffix_def      = (AnyOf({LeftBracket}) > nested(expr) > close_bracket)
                               | (AnyOf({Dot}) > name)
                               | (AnyOf({Increment, Decrement}) >> x3::attr(Token{}));
constexpr auto primary_def     = one_of(call, name_or_constant, group, new_array, lowest_int)
                               | AnyOf({LowestInt})[out_of_range];
constexpr auto call_def        = (name >> open_parenthesis) > -nested(exprs) > close_parenthesis;
constexpr auto group_def       = AnyOf({LeftParenthesis}) > nested(expr) > close_parenthesis;
constexpr auto new_array_def   = AnyOf({New}) > primitive > open_bracket > nested(expr) > close_bracket;
// clang-format on

BOOST_SPIRIT_DEFINE(program, part, structure, function, parameters, ending, definition, test, assertions, assertion,
                    result, type, typed_name, item, declaration, block, statement, body, if_chain, branch, while_loop,
                    for_loop, start, leave, value, list, exprs, expr, setting, update, either, both, equality, order,
                    sum, product, power, prefix, prefixed, postfix, suffix, primary, call, group, new_array)

}  // namespace
}  // namespace grammar

ast::Program parse(const Tokens& input) {
  return parse_tokens<ast::Program>(input, grammar::program, expected::item, [&](const Mismatch<Kind>& mismatch) {
    const std::span<const Token> all(input.tokens);
    const auto read = mismatch.found != nullptr ? static_cast<std::size_t>(mismatch.found - all.data()) : all.size();
    return explain({mismatch.expected, all.subspan(read), mismatch.after_previous(), mismatch.message()});
  });
}

}  // namespace assay::reference::jateste
