#include "reference/quby/parser.hpp"

#include "reference/core/x3_parsing.hpp"
#include "reference/quby/ast_adapted.hpp"
#include "reference/quby/syntax_faults.hpp"

namespace assay::reference::quby {
namespace grammar {
namespace {

using enum Kind;

constexpr auto word(Kind kind) { return terminal(kind, spelling_of(kind)); }
constexpr auto list_of(const auto& element, Kind separator = Comma) { return x3::expect[element] % word(separator); }

/// Takes no token, and gives the offset of the next one.
struct Here : x3::parser<Here> {
  using attribute_type = std::size_t;

  bool parse(auto& next, const auto& end, const auto& /*context*/, auto& /*rule_context*/, std::size_t& offset) const {
    if (next != end) offset = next->offset;
    return true;
  }
};

// Every level of precedence adds to one ast::Expression, which attributes alone cannot do.
constexpr auto begin_with = [](auto& context) { x3::_val(context).first = std::move(x3::_attr(context)); };
constexpr auto add_step = [](auto& context) { x3::_val(context).steps.push_back({x3::_attr(context), {}}); };
constexpr auto add_operand = [](auto& context) {
  x3::_val(context).steps.back().operands.push_back(std::move(x3::_attr(context)));
};
constexpr auto step(auto... kinds) { return (... | terminal<ast::Operator>(kinds)[add_step]); }
constexpr auto operand(const auto& level) { return x3::expect[level][add_operand]; }

constexpr auto name = terminal<ast::Name>(Identifier, needs::a_name);
constexpr auto integer = terminal<ast::Integer>(Integer);
constexpr auto string = terminal<ast::String>(String);
constexpr auto null = terminal<ast::Null>(Semicolon);
constexpr auto prefix = terminal<ast::Operator>(Bang) | terminal<ast::Operator>(Hash);
constexpr auto sign = terminal<ast::Operator>(Plus) | terminal<ast::Operator>(Minus);

// Only a rule that can fail to the right of a `>` needs to say what it is.
constexpr x3::rule<class ProgramId, ast::Program> program = "";
constexpr x3::rule<class NamesId, std::vector<ast::Name>> names = "";
constexpr x3::rule<class BlockId, ast::Block> block = "";
constexpr x3::rule<class BodyId, ast::Block> body = "";
constexpr x3::rule<class ItemId, ast::Item> item = "";
constexpr x3::rule<class ConstructId, ast::Construct> construct = "";
constexpr x3::rule<class ValId, ast::Val> val = "";
constexpr x3::rule<class ValueId, decltype(ast::Val::value)> value = needs::a_constant;
constexpr x3::rule<class TypeDefId, ast::TypeDef> type_item = "";
constexpr x3::rule<class VarId, ast::Var> var = "";
constexpr x3::rule<class DefId, ast::Def> def = "";
constexpr x3::rule<class FormalsId, std::vector<ast::Formal>> formals = "";
constexpr x3::rule<class FormalId, ast::Formal> formal = needs::a_name;
constexpr x3::rule<class ModuleId, ast::Module> module_item = "";
constexpr x3::rule<class AssignmentId, ast::Assignment> assignment = "";
constexpr x3::rule<class TargetId, ast::Primary> target = "";
constexpr x3::rule<class CallId, ast::Call> call = "";
constexpr x3::rule<class ActualsId, std::vector<ast::Actual>> actuals = "";
constexpr x3::rule<class ActualListId, std::vector<ast::Actual>> actual_list = "";
constexpr x3::rule<class ActualId, ast::Actual> actual = needs::an_operand;
constexpr x3::rule<class WidthId, ast::Expression> width = "";
constexpr x3::rule<class IfId, ast::If> if_item = "";
constexpr x3::rule<class BranchesId, std::vector<ast::Branch>> branches = "";
constexpr x3::rule<class BranchId, ast::Branch> branch = needs::an_operand;
constexpr x3::rule<class OtherwiseId, ast::Block> otherwise = "";
constexpr x3::rule<class UnlessId, ast::Unless> unless = "";
constexpr x3::rule<class WhileId, ast::While> while_item = "";
constexpr x3::rule<class DoId, ast::Do> do_item = "";
constexpr x3::rule<class CaseId, ast::Case> case_item = "";
constexpr x3::rule<class ArmId, ast::Arm> arm = "";
constexpr x3::rule<class SignedId, ast::Signed> constant = needs::a_constant;
constexpr x3::rule<class MagnitudeId, decltype(ast::Signed::magnitude)> magnitude = needs::a_constant;
constexpr x3::rule<class TypeId, ast::Type> any_type = needs::a_type;
constexpr x3::rule<class ArrayTypeId, ast::ArrayType> array_type = "";
constexpr x3::rule<class FileTypeId, ast::FileType> file_type = "";
constexpr x3::rule<class SimpleId, ast::SimpleType> simple = needs::a_type;
constexpr x3::rule<class SubrangeId, ast::Subrange> subrange = "";
constexpr x3::rule<class ExprId, ast::Expression> expr = needs::an_operand;
constexpr x3::rule<class SumId, ast::Expression> sum = needs::an_operand;
constexpr x3::rule<class SignedTermId, ast::Prefixed> signed_term = "";
constexpr x3::rule<class TermId, ast::Expression> term = needs::an_operand;
constexpr x3::rule<class SubstringId, ast::Expression> substring = needs::an_operand;
constexpr x3::rule<class FactorId, ast::Expression> factor = needs::an_operand;
constexpr x3::rule<class PrefixedId, ast::Prefixed> prefixed = "";
constexpr x3::rule<class GroupId, ast::Group> group = "";
constexpr x3::rule<class ElementId, ast::Element> element = "";
constexpr x3::rule<class ApplicationId, ast::Application> application = "";
constexpr x3::rule<class FileNumberId, ast::FileNumber> file_number = "";

constexpr auto open = word(LeftParenthesis);
constexpr auto close = word(RightParenthesis);
constexpr auto end = word(End);

// clang-format off
constexpr auto program_def     = x3::expect[word(Using)] > names > block;
constexpr auto names_def       = list_of(name);
constexpr auto block_def       = *item;
constexpr auto body_def        = one_of(nested(block));
constexpr auto item_def        = Here{} >> construct;
constexpr auto construct_def   = one_of(assignment, call, val, type_item, var, def, module_item,
                                        if_item, unless, while_item, do_item, case_item, null);

constexpr auto val_def         = word(Val) > name > word(Assign) > value;
constexpr auto value_def       = one_of(string, constant);
constexpr auto type_item_def   = word(Type) > name > word(Colon) > any_type;
constexpr auto var_def         = word(Var) > names > word(Colon) > any_type;
constexpr auto def_def         = word(Def) > x3::matches[word(Star)] > name > open > formals > close > body > end;
constexpr auto formals_def     = -(&(word(Var) | name) >> one_of(list_of(formal)));
constexpr auto formal_def      = x3::matches[word(Var)] > name > word(Colon) > name;
constexpr auto module_item_def = word(Module) > name > body > end;

constexpr auto assignment_def  = target > word(Assign) > expr;
constexpr auto target_def      = one_of(name >> &word(Assign), element);
constexpr auto call_def        = name >> actuals;
constexpr auto actuals_def     = -(open > one_of(nested(actual_list)) > close);
constexpr auto actual_list_def = list_of(actual);
constexpr auto actual_def      = expr >> -width;
constexpr auto width_def       = word(Colon) > expr;
constexpr auto if_item_def     = word(If) > branches > -otherwise > end;
constexpr auto branches_def    = list_of(branch, Elsif);
constexpr auto branch_def      = expr > word(Then) > body;
constexpr auto otherwise_def   = word(Else) > one_of(body);
constexpr auto unless_def      = word(Unless) > branch > -otherwise > end;
constexpr auto while_item_def  = word(While) > expr > word(Do) > body > end;
constexpr auto do_item_def     = word(Do) > body > word(Break) > word(If) > expr > body > end;
constexpr auto case_item_def   = word(Case) > expr > *arm > -otherwise > end;
constexpr auto arm_def         = word(When) > list_of(constant) > word(Then) > body;

constexpr auto constant_def    = (&(sign | integer | name) >> -sign) > magnitude;
constexpr auto magnitude_def   = one_of(integer, name);
constexpr auto any_type_def    = one_of(array_type, file_type, simple);
constexpr auto array_type_def  = word(Array) > word(LeftBracket) > simple > word(RightBracket) > word(Of) > simple;
constexpr auto file_type_def   = terminal<Lexeme>(File) > word(Of) > simple;
constexpr auto simple_def      = one_of(name >> !word(DotDot), subrange);
constexpr auto subrange_def    = constant > word(DotDot) > constant;

constexpr auto expr_def        = one_of(sum)
                                 >> -(step(Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual) >> operand(sum));
constexpr auto sum_def         = one_of(term, signed_term) >> *(step(Plus, Minus, Or) >> operand(term));
constexpr auto signed_term_def = sign > term;
constexpr auto term_def        = one_of(substring) >> *(step(Star, Div, Mod, Question, And) >> operand(substring));
constexpr auto substring_def   = one_of(factor)
                                 >> *(((step(Dollar) >> operand(factor)) > word(DotDot)) >> operand(factor));
constexpr auto factor_def      = integer[begin_with] | string[begin_with] | group[begin_with] | one_of(prefixed)
                               | element[begin_with] | application[begin_with] | name[begin_with]
                               | file_number[begin_with];
constexpr auto prefixed_def    = prefix > nested(factor);
constexpr auto group_def       = terminal<Lexeme>(LeftParenthesis) > nested(expr) > close;
constexpr auto element_def     = (name >> word(LeftBracket)) > nested(expr) > word(RightBracket);
constexpr auto application_def = (name >> open) > nested(expr) > close;
constexpr auto file_number_def = terminal<Lexeme>(File) > open > nested(expr) > close;
// clang-format on

BOOST_SPIRIT_DEFINE(program, names, block, body, item, construct, val, value, type_item, var, def, formals, formal,
                    module_item, assignment, target, call, actuals, actual_list, actual, width, if_item, branches,
                    branch, otherwise, unless, while_item, do_item, case_item, arm, constant, magnitude, any_type,
                    array_type, file_type, simple, subrange, expr, sum, signed_term, term, substring, factor, prefixed,
                    group, element, application, file_number)

}  // namespace
}  // namespace grammar

ast::Program parse(const Tokens& input, std::size_t text_size) {
  const auto explain = [&](Mismatch<Kind> mismatch) {
    const std::string needed = mismatch.expected;
    if (needed.find(' ') == std::string::npos) mismatch.expected = quote(needed);
    // G2.line: the fault is at the token that cannot continue the program, even where one is missing ahead of it.
    return Diagnostic{Phase::Syntax, obligation_for(needed), mismatch.found ? mismatch.found->offset : text_size,
                      concat(mismatch.message(), syntax_hint(needed, mismatch.previous, mismatch.found))};
  };
  return parse_tokens<ast::Program>(input, grammar::program, needs::the_end, explain);
}

}  // namespace assay::reference::quby
