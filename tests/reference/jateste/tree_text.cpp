#include "tests/reference/jateste/tree_text.hpp"

#include "reference/core/text.hpp"

namespace assay::test {
namespace {

namespace ast = reference::jateste::ast;
using reference::jateste::Kind;
using reference::jateste::Token;

class TreeWriter {
 public:
  std::string text;

  template <class... Parts>
  void write(const Parts&... parts) {
    (put(parts), ...);
  }

 private:
  template <class... Nodes>
  void put(const std::variant<Nodes...>& any) {
    std::visit([this](const auto& node) { put(node); }, any);
  }
  template <class Node>
  void put(const reference::Box<Node>& node) {
    put(*node);
  }
  template <class Node>
  void put(const std::optional<Node>& node) {
    if (node) put(*node);
  }
  template <class Node>
  void put(const std::vector<Node>& nodes, const char* between = "") {
    for (const Node& node : nodes) write(&node == &nodes.front() ? "" : between, node);
  }
  template <class Node>
  void enclose(const char* open, const std::vector<Node>& nodes, const char* close) {
    put(open);
    put(nodes, ",");
    put(close);
  }

  void put(const char* word) { text += *word == '\0' ? "" : reference::concat(word, ' '); }
  void put(const Token& token) {
    text += reference::concat(token.kind == Kind::LowestInt ? "- " : "", token.text, ' ');
  }
  void put(const ast::Group& group) { write("(", group.inner, ")"); }
  void put(const ast::New& made) { write("new", made.element, "[", made.size, "]"); }
  void put(const ast::List& list) { enclose("{", list.values, "}"); }
  void put(const ast::Prefixed& prefixed) { write(prefixed.op, prefixed.operand); }
  void put(const ast::Suffixed& suffixed) { write(suffixed.first, suffixed.rest); }
  void put(const ast::Chain& chain) { write(chain.first, chain.rest); }
  void put(const ast::Assignment& assignment) { write(assignment.target, assignment.op, assignment.value); }
  void put(const ast::Operation& it) { write(it.op, it.operand, it.op.kind == Kind::LeftBracket ? "]" : ""); }
  void put(const ast::Call& call) {
    put(call.name);
    enclose("(", call.arguments, ")");
  }

  void put(const ast::TypeName& type) {
    write(type.word.kind == Kind::Name ? "struct" : "", type.word, type.array ? "[ ]" : "");
  }
  void put(const ast::TypedName& typed) { write(typed.type, typed.name); }
  void put(const ast::Declaration& declaration) { write(declaration.variable, declaration.initialiser); }
  void put(const ast::Return& leave) { write("return", leave.value); }
  void put(const ast::Block& block) { write("{", block.items, "}"); }
  void put(const ast::Branch& branch) { write("if (", branch.condition, ")", branch.body); }
  void put(const ast::While& loop) { write("while (", loop.condition, ")", loop.body); }
  void put(const ast::For& loop) {
    write("for (", loop.start, loop.start ? "" : ";", loop.condition, ";", loop.step, ")", loop.body);
  }
  void put(const ast::If& chain) {
    put(chain.branches, "else");
    write(chain.otherwise ? "else" : "", chain.otherwise);
  }
  void put(const ast::Item& item) {
    std::visit([this](const auto& node) { put(node); }, item);
    const bool simple = std::holds_alternative<ast::Expression>(item) || std::holds_alternative<ast::Return>(item) ||
                        std::holds_alternative<ast::Declaration>(item);
    if (simple) put(";");
  }

  void put(const ast::Assertion& assertion) { write(assertion.condition, ";"); }
  void put(const ast::Test& test) { write("with test {", test.assertions, "}", test.setup ? "using" : "", test.setup); }
  void put(const ast::Definition& definition) { write(definition.body, definition.tests); }
  void put(const ast::Function& function) {
    write(function.is_private ? "private func" : "func", function.result, function.name);
    enclose("(", function.parameters, function.definition ? ")" : ") ;");
    put(function.definition);
  }
  void put(const ast::Structure& structure) {
    write("struct", structure.name, "= {");
    for (const ast::TypedName& field : structure.fields) write(field, ";");
    put("} ;");
  }
};

}  // namespace

std::string tree_text(const ast::Program& program) {
  TreeWriter writer;
  writer.write(program);
  return writer.text;
}

std::string bracketed(const ast::Expression& expression) {
  using reference::concat;
  if (const auto* group = ast::as<ast::Group>(expression)) return bracketed(group->inner);
  if (const auto* prefixed = ast::as<ast::Prefixed>(expression)) {
    return concat('(', prefixed->op.text, bracketed(prefixed->operand), ')');
  }
  if (const auto* assignment = ast::as<ast::Assignment>(expression)) {
    return concat('(', bracketed(assignment->target), assignment->op.text, bracketed(assignment->value), ')');
  }
  const auto* chain = ast::as<ast::Chain>(expression);
  if (chain == nullptr) return std::string(std::get<Token>(expression).text);
  std::string text = bracketed(chain->first);
  for (const auto& [op, operand] : chain->rest) text = concat('(', text, op.text, bracketed(operand), ')');
  return text;
}

}  // namespace assay::test
