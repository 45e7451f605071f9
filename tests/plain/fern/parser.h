// Builds the syntax tree by recursive descent.
#pragma once

#include <charconv>
#include <string>
#include <utility>
#include <vector>

#include "lexer.h"
#include "syntax.h"

namespace fern {

class Parser {
 public:
  explicit Parser(std::vector<Token> tokens) : tokens_(std::move(tokens)) {}

  Program program() {
    while (peek().kind != Token::Kind::End) {
      if (accept("record")) {
        record();
      } else {
        program_.main.push_back(sees("function") || sees("procedure") ? routine() : statement());
      }
    }
    return std::move(program_);
  }

 private:
  enum Level { None, Or, And, Not, Comparison, Sum, Product, Negation, Power };
  static constexpr int kMaxDepth = 300;

  const Token& peek() const { return tokens_[at_]; }
  const Token& take() { return tokens_[at_++]; }
  bool sees(const std::string& symbol) const { return peek().kind == Token::Kind::Symbol && peek().text == symbol; }

  bool accept(const std::string& symbol) {
    if (!sees(symbol)) return false;
    ++at_;
    return true;
  }

  [[noreturn]] void expected(const std::string& what) const {
    std::string found = quote(peek().text);
    if (peek().kind == Token::Kind::String) found = "a string";
    if (peek().kind == Token::Kind::End) found = "end of file";
    syntaxError(peek().line, "expected " + what + " but found " + found);
  }

  void expect(const std::string& symbol) {
    if (!accept(symbol)) expected(quote(symbol));
  }

  std::string name() {
    if (peek().kind != Token::Kind::Name) expected("a name");
    return take().text;
  }

  // Later phases recurse over the tree, so its height is bounded here.
  void descend() {
    if (++depth_ > kMaxDepth) syntaxError(peek().line, "nested too deeply");
  }

  template <typename Item>
  void list(const std::string& closer, const Item& item) {
    if (accept(closer)) return;
    do {
      item();
    } while (accept(","));
    expect(closer);
  }

  bool isType(const std::string& word) const {
    return word == "int" || word == "bool" || word == "string" || program_.records.contains(word);
  }

  Type type() {
    Type prefix;
    while (accept("array")) {
      expect("of");
      prefix = arrayOf(prefix);
    }
    const int line = peek().line;
    const std::string base = name();
    if (!isType(base)) typeError(line, "unknown type " + quote(base));
    return prefix + base;
  }

  Member member(bool byReference) {
    Member result{"", "", peek().line, byReference};
    result.name = name();
    expect(":");
    result.type = type();
    return result;
  }

  void record() {
    const int line = peek().line;
    const std::string title = name();
    if (isType(title)) typeError(line, quote(title) + " is already declared");
    std::vector<Member> fields;
    while (!accept("end")) {
      const Member field = member(false);
      for (const Member& other : fields) {
        if (other.name == field.name) typeError(field.line, "duplicate field " + quote(field.name));
      }
      fields.push_back(field);
    }
    program_.records[title] = fields;
  }

  Stmt routine() {
    const Token& keyword = take();
    Stmt stmt{Stmt::Kind::Routine, keyword.line, name()};
    if (program_.routines.contains(stmt.name)) typeError(stmt.line, quote(stmt.name) + " is already declared");
    Routine& declared = program_.routines[stmt.name];
    expect("(");
    list(")", [&] { declared.parameters.push_back(member(accept("var"))); });
    if (keyword.text == "function") {
      expect(":");
      declared.result = type();
    }
    declared.body = block();
    expect("end");
    return stmt;
  }

  bool seesBlockEnd() const {
    return sees("end") || sees("elif") || sees("else") || sees("until") || peek().kind == Token::Kind::End;
  }

  Block block() {
    descend();
    Block result;
    while (!seesBlockEnd()) result.push_back(statement());
    --depth_;
    return result;
  }

  Stmt statement() {
    Stmt stmt;
    stmt.line = peek().line;
    if (sees("var") || sees("const")) {
      declaration(stmt);
    } else if (accept("if")) {
      conditional(stmt);
    } else if (accept("while")) {
      stmt.kind = Stmt::Kind::While;
      stmt.exprs.push_back(expression());
      loopBody(stmt);
    } else if (!on(Bug::NoRepeat) && accept("repeat")) {
      stmt.kind = Stmt::Kind::Repeat;
      stmt.blocks.push_back(block());
      expect("until");
      stmt.exprs.push_back(expression());
    } else if (accept("for")) {
      forLoop(stmt);
    } else if (accept("break")) {
      stmt.kind = Stmt::Kind::Break;
    } else if (accept("continue")) {
      stmt.kind = Stmt::Kind::Continue;
    } else if (accept("return")) {
      stmt.kind = Stmt::Kind::Return;
      if (peek().line == stmt.line && !seesBlockEnd()) stmt.exprs.push_back(expression());
    } else {
      assignmentOrCall(stmt);
    }
    return stmt;
  }

  void declaration(Stmt& stmt) {
    stmt.kind = take().text == "var" ? Stmt::Kind::Var : Stmt::Kind::Const;
    stmt.name = name();
    if (accept(":")) stmt.type = type();
    if (stmt.kind == Stmt::Kind::Var && !stmt.type.empty() && !sees("=")) return;
    expect("=");
    stmt.exprs.push_back(expression());
  }

  void conditional(Stmt& stmt) {
    stmt.kind = Stmt::Kind::If;
    do {
      stmt.exprs.push_back(expression());
      expect("then");
      stmt.blocks.push_back(block());
    } while (accept("elif"));
    if (accept("else")) {
      stmt.blocks.push_back(block());
      if (on(Bug::ElseLostAfterElif) && stmt.exprs.size() > 1) stmt.blocks.pop_back();
    }
    expect("end");
  }

  void forLoop(Stmt& stmt) {
    stmt.name = name();
    stmt.kind = accept("in") ? Stmt::Kind::ForIn : Stmt::Kind::For;
    if (stmt.kind == Stmt::Kind::For) {
      expect(":=");
      stmt.exprs.push_back(expression());
      expect("to");
    }
    stmt.exprs.push_back(expression());
    if (stmt.kind == Stmt::Kind::For && !on(Bug::NoStep) && accept("step")) stmt.exprs.push_back(expression());
    loopBody(stmt);
  }

  void loopBody(Stmt& stmt) {
    expect("do");
    stmt.blocks.push_back(block());
    expect("end");
  }

  void assignmentOrCall(Stmt& stmt) {
    if (peek().kind != Token::Kind::Name) expected("a statement");
    stmt.exprs.push_back(postfix());
    stmt.kind = stmt.exprs[0].kind == Expr::Kind::Call ? Stmt::Kind::Call : Stmt::Kind::Assign;
    if (stmt.kind == Stmt::Kind::Call) return;
    expect(":=");
    stmt.exprs.push_back(expression());
  }

  Level operatorLevel() const {
    if (sees("or")) return Or;
    if (sees("and")) return on(Bug::AndOrSameLevel) ? Or : And;
    if (sees("=") || sees("<>") || sees("<") || sees("<=") || sees(">") || sees(">=")) return Comparison;
    if (sees("+") || sees("-")) return Sum;
    if (sees("mod")) return on(Bug::ModBindsLoosely) ? Sum : Product;
    if (sees("*") || sees("/")) return Product;
    return sees("^") ? Power : None;
  }

  static Expr wrap(Expr::Kind kind, const Token& token, Expr operand) {
    Expr result{kind, token.line, token.text};
    result.operands.push_back(std::move(operand));
    return result;
  }

  Expr expression(int lowest = Or) {
    const int outerDepth = depth_;
    descend();
    Expr left = unary();
    for (Level level = operatorLevel(); level >= lowest; level = operatorLevel()) {
      descend();
      left = wrap(Expr::Kind::Binary, take(), std::move(left));
      const bool groupsRight =
          level == Power ? !on(Bug::PowerLeftAssociative) : left.text == "-" && on(Bug::MinusRightAssociative);
      left.operands.push_back(expression(groupsRight ? level : level + 1));
      if (level == Comparison && operatorLevel() == Comparison) syntaxError(peek().line, "comparisons do not chain");
    }
    depth_ = outerDepth;
    return left;
  }

  Expr unary() {
    if (!sees("not") && !sees("-")) return postfix();
    const Token& sign = take();
    return wrap(Expr::Kind::Unary, sign, expression(sign.text == "not" ? Not : Negation));
  }

  Expr postfix() {
    const int outerDepth = depth_;
    Expr result = primary();
    while (sees("[") || sees(".")) {
      descend();
      const Token& mark = take();
      result = wrap(mark.text == "[" ? Expr::Kind::Index : Expr::Kind::Field, mark, std::move(result));
      if (result.kind == Expr::Kind::Field) {
        result.text = name();
      } else {
        result.operands.push_back(expression());
        expect("]");
      }
    }
    depth_ = outerDepth;
    return result;
  }

  Expr primary() {
    if (accept("(")) {
      Expr inner = expression();
      expect(")");
      return inner;
    }
    Expr result{Expr::Kind::Number, peek().line, peek().text};
    if (peek().kind == Token::Kind::Number) {
      const std::string& digits = take().text;
      if (std::from_chars(digits.data(), digits.data() + digits.size(), result.number).ec != std::errc()) {
        syntaxError(result.line, "number is too large");
      }
    } else if (peek().kind == Token::Kind::String) {
      result.kind = Expr::Kind::String;
      take();
    } else if (accept("true") || accept("false")) {
      result.kind = Expr::Kind::Boolean;
    } else if (accept("[")) {
      result.kind = Expr::Kind::Array;
      list("]", [&] { result.operands.push_back(expression()); });
    } else if (peek().kind == Token::Kind::Name) {
      take();
      afterName(result);
    } else {
      expected("an expression");
    }
    return result;
  }

  void afterName(Expr& result) {
    result.kind = Expr::Kind::Name;
    if (accept("(")) {
      result.kind = Expr::Kind::Call;
      list(")", [&] { result.operands.push_back(expression()); });
    } else if (accept("{")) {
      result.kind = Expr::Kind::Record;
      list("}", [&] {
        result.labels.push_back(name());
        expect(":");
        result.operands.push_back(expression());
      });
    }
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  Program program_;
};

}  // namespace fern
