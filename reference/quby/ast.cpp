#include "reference/quby/ast.hpp"

#include <algorithm>
#include <array>

#include "reference/core/arithmetic.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::quby::ast {

Integer::Integer(Lexeme numeral) : Lexeme(numeral), value(parse_decimal<std::int32_t>(numeral.text).value()) {}

Operator::Operator(Lexeme token) : Lexeme(token) {
  // In the order of Op. The signs are spelled like Add and Subtract.
  constexpr std::array<std::string_view, 19> written{"!", "#", "$",  "*",  "div", "mod", "?",  "and", "",  "",
                                                     "+", "-", "or", "==", "!=",  "<",   "<=", ">",   ">="};
  op = static_cast<Op>(std::ranges::find(written, lower_case(text)) - written.begin());
}

Level level_of(Op op) {
  if (op <= Op::Length) return Level::Prefix;
  if (op == Op::Substring) return Level::Substring;
  if (op <= Op::And) return Level::Term;
  if (op <= Op::Negate) return Level::Sign;
  return op <= Op::Or ? Level::Sum : Level::Comparison;
}

std::size_t offset_of(const Primary& primary) {
  return std::visit(Overloaded{[](const Lexeme& leaf) { return leaf.offset; },
                               [](const Element& element) { return element.array.offset; },
                               [](const Application& application) { return application.function.offset; },
                               [](const FileNumber& number) { return number.keyword.offset; },
                               [](const Group& group) { return group.parenthesis.offset; }},
                    primary);
}

std::size_t offset_of(const Expression& expression) {
  std::size_t offset = offset_of(expression.first);
  for (const Step& step : expression.steps) offset = std::min(offset, step.symbol.offset);
  return offset;
}

std::size_t offset_of(const Signed& constant) {
  if (constant.sign) return constant.sign->offset;
  return std::visit([](const Lexeme& magnitude) { return magnitude.offset; }, constant.magnitude);
}

std::size_t offset_of(const SimpleType& type) {
  const auto* name = std::get_if<Name>(&type);
  return name != nullptr ? name->offset : offset_of(std::get<Subrange>(type).low);
}

const Expression* inner_of(const Primary& primary) {
  if (const auto* element = std::get_if<Element>(&primary)) return &*element->subscript;
  if (const auto* application = std::get_if<Application>(&primary)) return &*application->argument;
  if (const auto* number = std::get_if<FileNumber>(&primary)) return &*number->argument;
  if (const auto* group = std::get_if<Group>(&primary)) return &*group->inner;
  return nullptr;
}

std::vector<const Block*> blocks_of(const Item& item) {
  std::vector<const Block*> blocks;
  std::visit(
      [&](const auto& node) {
        if constexpr (requires { node.body; }) blocks.push_back(&node.body);
        if constexpr (requires { node.branch; }) blocks.push_back(&node.branch.body);
        if constexpr (requires { node.before; }) blocks.insert(blocks.end(), {&node.before, &node.after});
        if constexpr (requires { node.branches; }) {
          for (const Branch& branch : node.branches) blocks.push_back(&branch.body);
        }
        if constexpr (requires { node.arms; }) {
          for (const Arm& arm : node.arms) blocks.push_back(&arm.body);
        }
        if constexpr (requires { node.otherwise; }) {
          if (node.otherwise) blocks.push_back(&*node.otherwise);
        }
      },
      item.construct);
  return blocks;
}

void for_each_item(const Block& block, const std::function<void(const Item&)>& visit) {
  for (const Item& item : block) {
    visit(item);
    for (const Block* inner : blocks_of(item)) for_each_item(*inner, visit);
  }
}

}  // namespace assay::reference::quby::ast
