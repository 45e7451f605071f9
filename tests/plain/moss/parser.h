// Tokens to a syntax tree, with names resolved and the static checks made on the way.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "bugs.h"
#include "lexer.h"
#include "tree.h"

namespace moss {

struct CompileError {
  int line;
  std::string where;
  std::string message;
};

// Owns the tree, so it must outlive the run.
class Parser {
 public:
  explicit Parser(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  std::vector<const Node*> program() {
    std::vector<const Node*> statements;
    while (peek().kind != TokenKind::End) statements.push_back(declaration());
    return statements;
  }

 private:
  static constexpr int kMaxNesting = 500;

  struct Context {
    bool inFunction = false;
    bool inSetup = false;
    bool inClass = false;
    bool hasParent = false;
    int loops = 0;
    size_t firstScope = 0;
  };

  class Nested {
   public:
    explicit Nested(Parser& parser) : depth_(parser.depth_) {
      if (++depth_ > kMaxNesting) fail(parser.peek(), "Nested too deeply.");
    }
    ~Nested() { --depth_; }

   private:
    int& depth_;
  };

  [[noreturn]] static void fail(const Token& token, const std::string& message) {
    throw CompileError{token.line, token.text, token.kind == TokenKind::Bad ? token.payload : message};
  }

  const Token& peek(size_t ahead = 0) const { return tokens_[std::min(at_ + ahead, tokens_.size() - 1)]; }
  const Token& take() { return tokens_[at_++]; }
  const Token& last() const { return tokens_[at_ - 1]; }
  bool sees(std::string_view text, size_t ahead = 0) const {
    return peek(ahead).kind == TokenKind::Fixed && peek(ahead).text == text;
  }

  bool accept(std::string_view text) {
    if (!sees(text)) return false;
    ++at_;
    return true;
  }

  void need(const std::string& text) {
    if (accept(text)) return;
    if (text == ";" && has(Bug::SemicolonWording)) fail(peek(), "Missing semicolon.");
    fail(peek(), "Wanted '" + text + "' here.");
  }

  const Token& name() {
    if (peek().kind != TokenKind::Name) fail(peek(), "Wanted a name here.");
    return take();
  }

  Node* node(Kind kind, const Token& token, std::vector<const Node*> children = {}) {
    Node& made = nodes_.emplace_back();
    made.kind = kind;
    made.line = token.line;
    made.text = token.kind == TokenKind::String ? token.payload : token.text;
    made.children = std::move(children);
    return &made;
  }

  // Global variables may be declared again; constants and locals may not.
  void checkFresh(const Token& token) const {
    const auto found = scopes_.back().find(token.text);
    if (found == scopes_.back().end()) return;
    const bool refused = scopes_.size() == 1 ? found->second : !has(Bug::RedeclarationAllowed);
    if (refused) fail(token, "Name is already declared in this scope.");
  }

  void declare(const Token& token, bool constant = false) {
    checkFresh(token);
    scopes_.back()[token.text] = constant;
  }

  size_t scopeOf(const std::string& text) const {
    size_t scope = scopes_.size() - 1;
    while (scope > 0 && !scopes_[scope].contains(text)) --scope;
    return scope;
  }

  Node* variable(const Token& token) {
    Node* made = node(Kind::Variable, token);
    if (const size_t scope = scopeOf(token.text); scope > 0) {
      made->hops = static_cast<int>(scopes_.size() - 1 - scope);
      made->captured = scope < context_.firstScope;
    }
    return made;
  }

  const Node* declaration() {
    const Nested nested(*this);
    if (accept("let")) return let(false);
    if (accept("const")) return let(true);
    if (accept("class")) return classDeclaration();
    if (!sees("fn") || sees("(", 1)) return statement();
    take();
    const Token& token = name();
    declare(token);
    return node(Kind::Let, token, {function(token, false)});
  }

  // The name is declared last, so that the value can read an outer variable of the same name.
  const Node* let(bool constant) {
    const Token& token = name();
    checkFresh(token);
    if (constant && !sees("=")) fail(peek(), "A constant needs a value.");
    const Node* value = accept("=") ? expression() : nullptr;
    need(";");
    declare(token, constant);
    return node(Kind::Let, token, {value});
  }

  const Node* function(const Token& token, bool isSetup) {
    Node* made = node(Kind::Function, token);
    const Context outer = context_;
    context_.inFunction = true;
    context_.inSetup = isSetup;
    context_.firstScope = scopes_.size();
    if (!has(Bug::LoopDepthLeaks)) context_.loops = 0;
    scopes_.emplace_back();
    need("(");
    if (!sees(")")) {
      do {
        declare(name());
        made->parameters.push_back(last().text);
      } while (accept(","));
    }
    need(")");
    need("{");
    made->children = untilBrace();
    scopes_.pop_back();
    context_ = outer;
    return made;
  }

  const Node* classDeclaration() {
    const Token& token = name();
    declare(token);
    const Node* parent = accept(":") ? variable(name()) : nullptr;
    if (parent && parent->text == token.text) fail(last(), "A class cannot be its own parent.");
    Node* made = node(Kind::Class, token, {parent});
    const Context outer = context_;
    context_.inClass = true;
    context_.hasParent = parent != nullptr;
    scopes_.push_back({{"self", true}, {"base", true}});
    need("{");
    std::set<std::string> seen;
    while (!accept("}")) {
      need("fn");
      const Token& method = name();
      if (!seen.insert(method.text).second) fail(method, "Method is already declared in this class.");
      made->children.push_back(function(method, method.text == "setup"));
    }
    scopes_.pop_back();
    context_ = outer;
    return made;
  }

  std::vector<const Node*> untilBrace() {
    std::vector<const Node*> statements;
    while (!sees("}") && peek().kind != TokenKind::End) statements.push_back(declaration());
    need("}");
    return statements;
  }

  const Node* statement() {
    const Nested nested(*this);
    const Token& token = peek();
    if (accept("{")) {
      scopes_.emplace_back();
      const Node* block = node(Kind::Block, token, untilBrace());
      scopes_.pop_back();
      return block;
    }
    if (accept("if")) return node(Kind::If, token, {condition(), statement(), accept("else") ? statement() : nullptr});
    if (accept("while") || accept("for")) {
      scopes_.emplace_back();
      const Node* loop =
          token.text == "for" ? forLoop(token) : node(Kind::Loop, token, {nullptr, condition(), nullptr, loopBody()});
      scopes_.pop_back();
      return loop;
    }
    const Node* made = simpleStatement(token);
    need(";");
    return made;
  }

  const Node* simpleStatement(const Token& token) {
    if (accept("say")) {
      Node* made = node(Kind::Say, token, {expression()});
      while (accept(",")) made->children.push_back(expression());
      return made;
    }
    if (accept("break") || accept("continue")) {
      if (context_.loops == 0) fail(token, "Only allowed inside a loop.");
      return node(token.text == "break" ? Kind::Break : Kind::Continue, token);
    }
    if (accept("return")) {
      if (!context_.inFunction) fail(token, "Only allowed inside a function.");
      if (context_.inSetup && !sees(";")) fail(token, "A setup method cannot return a value.");
      return node(Kind::Return, token, {sees(";") ? nullptr : expression()});
    }
    return expression();
  }

  const Node* condition() {
    need("(");
    return expressionBefore(")");
  }

  const Node* expressionBefore(const std::string& closer) {
    const Node* made = expression();
    need(closer);
    return made;
  }

  const Node* optionalBefore(const std::string& closer) { return accept(closer) ? nullptr : expressionBefore(closer); }

  const Node* loopBody() {
    ++context_.loops;
    const Node* body = statement();
    --context_.loops;
    return body;
  }

  const Node* forLoop(const Token& keyword) {
    need("(");
    if (!sees("in", 1)) {
      return node(
          Kind::Loop, keyword,
          {accept("let") ? let(false) : optionalBefore(";"), optionalBefore(";"), optionalBefore(")"), loopBody()});
    }
    const Token& token = name();
    take();
    const Node* sequence = expressionBefore(")");
    declare(token);
    return node(Kind::ForIn, token, {sequence, loopBody()});
  }

  const Node* expression() {
    const Nested nested(*this);
    const Node* left = binary(1);
    const Token& token = peek();
    if (!has(Bug::NoConditional) && accept("?"))
      return node(Kind::Conditional, token, {left, expressionBefore(":"), expression()});
    if (!accept("=") && !accept("+=") && !accept("-=") && !accept("*=")) return left;
    checkTarget(*left, token);
    return node(Kind::Assign, token, {left, expression()});
  }

  void checkTarget(const Node& target, const Token& token) const {
    if (target.kind == Kind::Index || target.kind == Kind::Member) return;
    if (target.kind != Kind::Variable || target.text == "self") fail(token, "Cannot assign to this.");
    const auto& scope = scopes_[scopeOf(target.text)];
    const auto found = scope.find(target.text);
    if (found != scope.end() && found->second && !has(Bug::ConstUnchecked)) fail(token, "Cannot assign to a constant.");
  }

  // Zero if the next token is no binary operator.
  int precedence() const {
    static const std::map<std::string, int> levels = {{"||", 1}, {"&&", 2}, {"==", 3}, {"!=", 3}, {"<", 4},
                                                      {"<=", 4}, {">", 4},  {">=", 4}, {"+", 5},  {"-", 5},
                                                      {"*", 6},  {"/", 6},  {"%", 6}};
    if (sees("%") && has(Bug::ModuloBindsLoosely)) return levels.at("+");
    if (sees("&&") && has(Bug::AndBindsLikeOr)) return levels.at("||");
    const auto found = levels.find(peek().text);
    return found == levels.end() ? 0 : found->second;
  }

  const Node* binary(int lowest) {
    const Node* left = unary();
    for (int level = precedence(); level >= lowest; level = precedence()) {
      const Token& token = take();
      const Kind kind = token.text == "&&" ? Kind::And : token.text == "||" ? Kind::Or : Kind::Binary;
      left = node(kind, token, {left, binary(level + 1)});
    }
    return left;
  }

  const Node* unary() {
    const Nested nested(*this);
    if (sees("-") || sees("!")) {
      const Token& token = take();
      return node(Kind::Unary, token, {unary()});
    }
    const Node* left = postfix();
    while (sees("**")) {
      const Token& token = take();
      left = node(Kind::Binary, token, {left, has(Bug::PowerGroupsLeft) && !sees("-") ? postfix() : unary()});
    }
    return left;
  }

  // A comma after the last item is allowed.
  const Node* items(Node* owner, const std::string& closer) {
    while (!sees(closer)) {
      owner->children.push_back(expression());
      if (!accept(",")) break;
    }
    need(closer);
    return owner;
  }

  const Node* postfix() {
    const Node* left = primary();
    while (true) {
      const Token& token = peek();
      if (accept("(")) {
        left = items(node(Kind::Call, token, {left}), ")");
      } else if (accept("[")) {
        left = node(Kind::Index, token, {left, expressionBefore("]")});
      } else if (accept(".")) {
        left = node(Kind::Member, name(), {left});
      } else {
        return left;
      }
    }
  }

  const Node* primary() {
    const Token& token = peek();
    if (token.kind == TokenKind::Name) return variable(take());
    if (token.kind == TokenKind::String) return node(Kind::String, take());
    if (token.kind == TokenKind::Number) {
      Node* made = node(Kind::Number, take());
      made->number = std::strtod(token.text.c_str(), nullptr);
      return made;
    }
    if (accept("true")) return node(Kind::True, token);
    if (accept("false")) return node(Kind::False, token);
    if (accept("none")) return node(Kind::None, token);
    if (accept("(")) return expressionBefore(")");
    if (accept("[")) return items(node(Kind::List, token), "]");
    if (!has(Bug::NoLambdas) && accept("fn")) return function(token, false);
    if (!accept("self") && !accept("base")) fail(token, "Wanted a value here.");
    if (!context_.inClass) fail(token, "Only allowed inside a class.");
    if (token.text == "self") return variable(token);
    if (!context_.hasParent) fail(token, "This class has no parent.");
    need(".");
    return node(Kind::Base, name(), {variable(token), variable({TokenKind::Fixed, "self", "", token.line})});
  }

  std::vector<Token> tokens_;
  size_t at_ = 0;
  int depth_ = 0;
  std::deque<Node> nodes_;
  std::vector<std::map<std::string, bool>> scopes_{1};  // Name to whether it is constant; globals come first.
  Context context_;
};

}  // namespace moss
