#include "tests/reference/quby/tree_text.hpp"

#include <ranges>

namespace assay::test {
namespace {

namespace ast = reference::quby::ast;

class TreePrinter {
 public:
  std::string text;

  void print(const auto&... parts) { (put(parts), ...); }

  template <class Node>
  void list(const std::vector<Node>& nodes, const char* separator = ",") {
    for (const Node& node : nodes) print(&node == &nodes.front() ? "" : separator, node);
  }

 private:
  void put(const char* word) { put(reference::Lexeme{word}); }
  void put(const reference::Lexeme& token) {
    if (!token.text.empty()) text.append(token.text).append(" ");
  }

  template <class... Nodes>
  void put(const std::variant<Nodes...>& choice) {
    std::visit([this](const auto& node) { this->put(node); }, choice);
  }

  void put(const ast::Block& block) { list(block, ""); }
  void put(const ast::Item& item) { put(item.construct); }
  void put(const std::optional<ast::Block>& otherwise) {
    if (otherwise) print("else", *otherwise);
  }

  void put(const ast::Expression& expression) {
    for (const ast::Step& step : std::views::reverse(expression.steps)) {
      if (step.operands.empty()) put(step.symbol);
    }
    put(expression.first);
    for (const auto& [symbol, operands] : expression.steps) {
      if (!operands.empty()) put(symbol);
      list(operands, "..");
    }
  }

  void put(const ast::Element& element) { print(element.array, "[", *element.subscript, "]"); }
  void put(const ast::Application& application) { print(application.function, "(", *application.argument, ")"); }
  void put(const ast::FileNumber& number) { print("file", "(", *number.argument, ")"); }
  void put(const ast::Group& group) { print("(", *group.inner, ")"); }
  void put(const ast::Signed& constant) { print(constant.sign.value_or(ast::Operator()), constant.magnitude); }
  void put(const ast::Subrange& subrange) { print(subrange.low, "..", subrange.high); }
  void put(const ast::ArrayType& array) { print("array", "[", array.index, "]", "of", array.component); }
  void put(const ast::FileType& file) { print("file", "of", file.component); }
  void put(const ast::Val& val) { print("val", val.name, "=", val.value); }
  void put(const ast::TypeDef& definition) { print("type", definition.name, ":", *definition.type); }
  void put(const ast::Formal& formal) { print(formal.is_var ? "var" : "", formal.name, ":", formal.type); }
  void put(const ast::Module& module) { print("module", module.name, module.body, "end"); }
  void put(const ast::Assignment& assignment) { print(assignment.target, "=", assignment.value); }
  void put(const ast::Branch& branch) { print(branch.condition, "then", branch.body); }
  void put(const ast::Unless& unless) { print("unless", unless.branch, unless.otherwise, "end"); }
  void put(const ast::While& loop) { print("while", loop.condition, "do", loop.body, "end"); }
  void put(const ast::Do& loop) { print("do", loop.before, "break", "if", loop.condition, loop.after, "end"); }

  void put(const ast::Var& var) {
    put("var");
    list(var.names);
    print(":", *var.type);
  }

  void put(const ast::Def& def) {
    print("def", def.is_starred ? "*" : "", def.name, "(");
    list(def.formals);
    print(")", def.body, "end");
  }

  void put(const ast::Actual& actual) {
    put(actual.value);
    if (actual.width) print(":", *actual.width);
  }

  void put(const ast::Call& call) {
    put(call.routine);
    if (call.actuals.empty()) return;
    put("(");
    list(call.actuals);
    put(")");
  }

  void put(const ast::If& choice) {
    put("if");
    list(choice.branches, "elsif");
    print(choice.otherwise, "end");
  }

  void put(const ast::Arm& arm) {
    put("when");
    list(arm.labels);
    print("then", arm.body);
  }

  void put(const ast::Case& choice) {
    print("case", choice.selector);
    list(choice.arms, "");
    print(choice.otherwise, "end");
  }
};

}  // namespace

std::string text_of(const ast::Program& program) {
  TreePrinter printer;
  printer.print("using");
  printer.list(program.files);
  printer.print(program.body);
  return printer.text;
}

}  // namespace assay::test
