// A tree-walking interpreter for sedge, a small dynamically typed language.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <exception>
#include <fstream>
#include <functional>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <sstream>
#include <string>
#include <utility>
#include <variant>
#include <vector>
using std::make_shared, std::shared_ptr, std::string, std::vector;

const vector<string> allBugs = {
    "minus-right-assoc", "modulo-precedence",    "and-or-same-level",      "ge-is-gt",
    "no-short-circuit",  "logic-gives-bool",     "zero-is-false",          "no-zero-check",
    "six-digit-numbers", "no-escapes",           "string-lines-uncounted", "block-shares-scope",
    "assign-declares",   "shared-loop-variable", "dynamic-scope",          "extra-arguments-ok",
    "no-depth-limit",    "continue-breaks",      "return-stops-at-for",    "negative-index-crash",
    "concat-mutates",    "unquoted-elements",    "missing-field-null",     "one-level-inheritance",
    "syntax-status-70",  "no-else-if",           "swapped-type-message",   "redeclare-ok"};
std::set<string> enabledBugs;
bool bug(const char* name) { return enabledBugs.contains(name); }

struct SyntaxError {
  int line;
  string message;
};
struct RuntimeError {
  int line;
  string message;
};

// ---------------------------------------------------------------- Scanner
enum class Tok { Number, String, Name, Symbol, End };
struct Token {
  Tok kind;
  string text;
  int line;
};

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }

Token scanString(const string& src, size_t& i, int& line) {
  Token token{Tok::String, "", line};
  for (i++; i < src.size() && src[i] != '"'; i++) {
    char c = src[i];
    if (c == '\n' && !bug("string-lines-uncounted")) line++;
    if (c == '\\' && i + 1 < src.size() && !bug("no-escapes")) {
      c = src[++i];
      if (c == 'n')
        c = '\n';
      else if (c == 't')
        c = '\t';
      else if (c != '"' && c != '\\')
        throw SyntaxError{line, "unknown escape sequence"};
    }
    token.text += c;
  }
  if (i++ >= src.size()) throw SyntaxError{token.line, "unterminated string"};
  return token;
}

vector<Token> scan(const string& src) {
  static const std::set<string> keywords = {"and",    "break", "class", "continue", "else", "false", "fn",
                                            "for",    "if",    "in",    "let",      "not",  "null",  "or",
                                            "return", "self",  "super", "true",     "while"};
  vector<Token> tokens;
  int line = 1;
  for (size_t i = 0; i < src.size();) {
    size_t start = i;
    char c = src[i];
    auto add = [&](Tok kind) { tokens.push_back({kind, src.substr(start, i - start), line}); };
    if (c == ' ' || c == '\t' || c == '\r' || c == '\n') {
      if (src[i++] == '\n') line++;
    } else if (c == '#') {
      while (i < src.size() && src[i] != '\n') i++;
    } else if (c == '"') {
      tokens.push_back(scanString(src, i, line));
    } else if (isDigit(c)) {
      while (isDigit(src[i])) i++;
      if (src[i] == '.' && isDigit(src[i + 1]))
        for (i++; isDigit(src[i]);) i++;
      add(Tok::Number);
    } else if (isLetter(c)) {
      while (isLetter(src[i]) || isDigit(src[i])) i++;
      add(keywords.contains(src.substr(start, i - start)) ? Tok::Symbol : Tok::Name);
    } else if (string("=!<>").find(c) != string::npos && src[i + 1] == '=') {
      i += 2;
      add(Tok::Symbol);
    } else if (string("+-*/%=<>()[]{},.;:").find(c) != string::npos) {
      i++;
      add(Tok::Symbol);
    } else {
      throw SyntaxError{line, string("unexpected character '") + c + "'"};
    }
  }
  tokens.push_back({Tok::End, "", tokens.empty() ? 1 : tokens.back().line});
  return tokens;
}

// ----------------------------------------------------------------- Parser
enum class Kind {
  Number,
  String,
  Constant,
  Variable,
  Super,
  Array,
  Function,
  Unary,
  Binary,
  Logical,
  Assign,
  Call,
  Index,
  Field,
  Let,
  Class,
  Block,
  If,
  While,
  For,
  Break,
  Continue,
  Return
};
struct Node;
using Tree = shared_ptr<Node>;
struct Node {
  Kind kind;
  int line;
  string text;
  vector<Tree> kids;
  vector<string> params;
};

Tree node(Kind kind, const Token& token, vector<Tree> kids = {}) {
  return make_shared<Node>(Node{kind, token.line, token.text, std::move(kids), {}});
}

class Parser {
 public:
  explicit Parser(vector<Token> input) : tokens(std::move(input)) {}
  vector<Tree> program() {
    vector<Tree> statements;
    while (peek().kind != Tok::End) statements.push_back(statement());
    return statements;
  }

 private:
  vector<Token> tokens;
  size_t pos = 0;
  bool inLoop = false, inFunction = false, inClass = false, inSubclass = false;

  const Token& peek() { return tokens[pos]; }
  bool at(const string& text) { return peek().kind == Tok::Symbol && peek().text == text; }
  bool match(const string& text) { return at(text) ? (pos++, true) : false; }
  [[noreturn]] void expected(const string& what) {
    string found = peek().kind == Tok::End ? "end of file" : "'" + peek().text + "'";
    throw SyntaxError{peek().line, "expected " + what + " but found " + found};
  }
  void expect(const string& text) {
    if (!match(text)) expected("'" + text + "'");
  }
  Token name() {
    if (peek().kind != Tok::Name) expected("a name");
    return tokens[pos++];
  }
  static void require(bool ok, const Token& token, const string& place) {
    if (!ok) throw SyntaxError{token.line, "'" + token.text + "' outside " + place};
  }
  Tree terminated(Tree tree) {
    expect(";");
    return tree;
  }

  Tree statement() {
    Token first = peek();
    if (at("{")) return block();
    if (at("if")) return ifStatement();
    if (match("class")) return classDeclaration();
    if (match("let")) {
      Tree let = node(Kind::Let, name());
      if (match("=")) let->kids.push_back(expression());
      return terminated(let);
    }
    if (at("fn") && tokens[pos + 1].kind == Tok::Name) {
      pos++;
      Token id = name();
      return node(Kind::Let, id, {function(id)});
    }
    if (match("while")) return node(Kind::While, first, {expression(), loopBody()});
    if (match("for")) {
      Token id = name();
      expect("in");
      return node(Kind::For, id, {expression(), loopBody()});
    }
    if (match("break") || match("continue")) {
      require(inLoop, first, "a loop");
      return terminated(node(first.text == "break" ? Kind::Break : Kind::Continue, first));
    }
    if (match("return")) {
      require(inFunction, first, "a function");
      return terminated(at(";") ? node(Kind::Return, first) : node(Kind::Return, first, {expression()}));
    }
    return terminated(expression());
  }
  Tree block() {
    Tree result = node(Kind::Block, peek());
    expect("{");
    while (!at("}") && peek().kind != Tok::End) result->kids.push_back(statement());
    expect("}");
    return result;
  }
  Tree loopBody() {
    bool outer = inLoop;
    inLoop = true;
    Tree body = block();
    inLoop = outer;
    return body;
  }
  Tree ifStatement() {
    Token keyword = tokens[pos++];
    Tree result = node(Kind::If, keyword, {expression(), block()});
    if (match("else")) result->kids.push_back(at("if") && !bug("no-else-if") ? ifStatement() : block());
    return result;
  }
  // The first child is the parent class (or empty); the rest are methods.
  Tree classDeclaration() {
    Tree result = node(Kind::Class, name());
    result->kids.push_back(match(":") ? node(Kind::Variable, name()) : nullptr);
    bool outerClass = inClass, outerSubclass = inSubclass;
    inClass = true, inSubclass = result->kids[0] != nullptr;
    expect("{");
    while (!match("}")) result->kids.push_back(function(name()));
    inClass = outerClass, inSubclass = outerSubclass;
    return result;
  }
  Tree function(const Token& id) {
    Tree result = node(Kind::Function, id);
    expect("(");
    if (!at(")")) do {
        Token param = name();
        if (std::ranges::count(result->params, param.text))
          throw SyntaxError{param.line, "duplicate parameter '" + param.text + "'"};
        result->params.push_back(param.text);
      } while (match(","));
    expect(")");
    bool outerLoop = inLoop, outerFunction = inFunction;
    inLoop = false, inFunction = true;
    result->kids = block()->kids;
    inLoop = outerLoop, inFunction = outerFunction;
    return result;
  }
  Tree expression() {
    Tree target = binary(1);
    Token equals = peek();
    if (!match("=")) return target;
    bool variable = target->kind == Kind::Variable && target->text != "self";
    if (!variable && target->kind != Kind::Index && target->kind != Kind::Field)
      throw SyntaxError{equals.line, "invalid assignment target"};
    return node(Kind::Assign, equals, {target, expression()});
  }
  int precedence() {
    if (at("or")) return 1;
    if (at("and")) return bug("and-or-same-level") ? 1 : 2;
    if (at("==") || at("!=")) return 3;
    if (at("<") || at("<=") || at(">") || at(">=")) return 4;
    if (at("+") || at("-")) return 5;
    if (at("%")) return bug("modulo-precedence") ? 5 : 6;
    return at("*") || at("/") ? 6 : 0;
  }
  Tree binary(int minimum) {
    Tree left = unary();
    for (int level; (level = precedence()) >= minimum;) {
      Token op = tokens[pos++];
      Tree right = binary(op.text == "-" && bug("minus-right-assoc") ? level : level + 1);
      left = node(level <= 2 ? Kind::Logical : Kind::Binary, op, {left, right});
    }
    return left;
  }
  Tree unary() {
    Token op = peek();
    if (match("-") || match("not")) return node(Kind::Unary, op, {unary()});
    for (Tree left = primary();;) {
      op = peek();
      if (match("("))
        left = list(node(Kind::Call, op, {left}), ")");
      else if (match("."))
        left = node(Kind::Field, name(), {left});
      else if (match("["))
        left = node(Kind::Index, op, {left, expression()}), expect("]");
      else
        return left;
    }
  }
  Tree list(Tree parent, const string& closer) {
    if (!at(closer)) do
        parent->kids.push_back(expression());
      while (match(","));
    expect(closer);
    return parent;
  }
  Tree primary() {
    Token token = peek();
    if (token.kind == Tok::Number) return node(Kind::Number, tokens[pos++]);
    if (token.kind == Tok::String) return node(Kind::String, tokens[pos++]);
    if (token.kind == Tok::Name) return node(Kind::Variable, tokens[pos++]);
    if (match("true") || match("false") || match("null")) return node(Kind::Constant, token);
    if (match("[")) return list(node(Kind::Array, token), "]");
    if (match("fn")) return function({Tok::Name, "anonymous", token.line});
    if (match("self")) {
      require(inClass, token, "a class");
      return node(Kind::Variable, token);
    }
    if (match("super")) {
      require(inSubclass, token, "a subclass");
      expect(".");
      return node(Kind::Super, name());
    }
    if (!match("(")) expected("an expression");
    Tree inner = expression();
    expect(")");
    return inner;
  }
};

// ----------------------------------------------------------------- Values
using Array = shared_ptr<struct ArrayData>;
using Function = shared_ptr<struct FunctionData>;
using Class = shared_ptr<struct ClassData>;
using Object = shared_ptr<struct ObjectData>;
using Scope = shared_ptr<struct ScopeData>;
using Value = std::variant<std::monostate, bool, double, string, Array, Function, Class, Object>;
using Values = vector<Value>;
using Native = std::function<Value(Values&, int)>;
struct ArrayData {
  Values items;
};
struct FunctionData {
  string name;
  size_t arity;
  Tree code;
  Scope closure;
  Native native;
};
struct ClassData {
  string name;
  Class parent;
  std::map<string, Function> methods;
};
struct ObjectData {
  Class type;
  std::map<string, Value> fields;
};
struct ScopeData {
  Scope parent;
  std::map<string, Value> names;
};

Scope childOf(const Scope& parent) { return make_shared<ScopeData>(ScopeData{parent, {}}); }
Array makeArray(Values items) { return make_shared<ArrayData>(ArrayData{std::move(items)}); }
template <class T>
bool is(const Value& value) {
  return std::holds_alternative<T>(value);
}

string typeName(const Value& value) {
  static const char* names[] = {"null", "boolean", "number", "string", "array", "function", "class", "object"};
  return names[value.index()];
}
template <class T>
T as(const Value& value, int line) {
  if (!is<T>(value)) throw RuntimeError{line, "expected " + typeName(T{}) + " but got " + typeName(value)};
  return get<T>(value);
}
bool truthy(const Value& value) {
  if (is<double>(value) && bug("zero-is-false")) return get<double>(value) != 0;
  return is<bool>(value) ? get<bool>(value) : !is<std::monostate>(value);
}
string show(const Value& value, vector<Array> open = {}) {
  if (is<bool>(value)) return get<bool>(value) ? "true" : "false";
  if (is<string>(value))
    return open.empty() || bug("unquoted-elements") ? get<string>(value) : '"' + get<string>(value) + '"';
  if (is<double>(value)) {
    char text[40];
    std::snprintf(text, sizeof text, "%.*g", bug("six-digit-numbers") ? 6 : 15, get<double>(value) + 0.0);
    return text;
  }
  if (is<Function>(value)) return "<fn " + get<Function>(value)->name + ">";
  if (is<Class>(value)) return "<class " + get<Class>(value)->name + ">";
  if (is<Object>(value)) return "<" + get<Object>(value)->type->name + " object>";
  if (!is<Array>(value)) return "null";
  if (std::ranges::count(open, get<Array>(value))) return "[...]";
  open.push_back(get<Array>(value));
  string text;
  const char* separator = "";
  for (const Value& item : open.back()->items) text += separator + show(item, open), separator = ", ";
  return "[" + text + "]";
}
size_t checkIndex(const Value& index, size_t size, int line) {
  double i = as<double>(index, line);
  if (i != std::floor(i)) throw RuntimeError{line, "index must be a whole number"};
  if (i >= static_cast<double>(size) || (i < 0 && !bug("negative-index-crash")))
    throw RuntimeError{line, "index " + show(index) + " out of range"};
  return static_cast<size_t>(static_cast<long long>(std::max(i, -1.0)));
}
template <class T>
bool compare(const string& op, const T& a, const T& b) {
  if (op == "<") return a < b;
  if (op == "<=") return a <= b;
  return op == ">" || bug("ge-is-gt") ? a > b : a >= b;
}
Value applyOperator(const string& op, const Value& a, const Value& b, int line) {
  if (op == "==") return a == b;
  if (op == "!=") return a != b;
  bool ordering = op[0] == '<' || op[0] == '>';
  if (is<double>(a) && is<double>(b)) {
    double x = get<double>(a), y = get<double>(b);
    if (ordering) return compare(op, x, y);
    if (op == "+") return x + y;
    if (op == "-") return x - y;
    if (op == "*") return x * y;
    if (y == 0 && !bug("no-zero-check")) throw RuntimeError{line, "division by zero"};
    return op == "/" ? x / y : std::fmod(x, y);
  }
  if (is<string>(a) && is<string>(b)) {
    if (ordering) return compare(op, get<string>(a), get<string>(b));
    if (op == "+") return get<string>(a) + get<string>(b);
  }
  if (is<Array>(a) && is<Array>(b) && op == "+") {
    Array result = bug("concat-mutates") ? get<Array>(a) : makeArray(get<Array>(a)->items);
    for (const Value& item : Values(get<Array>(b)->items)) result->items.push_back(item);
    return result;
  }
  string left = typeName(a), right = typeName(b);
  if (bug("swapped-type-message")) std::swap(left, right);
  throw RuntimeError{line, "cannot apply '" + op + "' to " + left + " and " + right};
}

// ------------------------------------------------------------ Interpreter
enum class Flow { Normal, Break, Continue, Return };
Value evaluate(const Tree& tree, const Scope& scope);
Flow execute(const Tree& tree, const Scope& scope, Value& result);
int callDepth = 0;

Flow executeAll(const vector<Tree>& statements, const Scope& scope, Value& result) {
  for (const Tree& statement : statements)
    if (Flow flow = execute(statement, scope, result); flow != Flow::Normal) return flow;
  return Flow::Normal;
}
Value* lookUp(const string& name, Scope scope) {
  for (; scope; scope = scope->parent)
    if (auto it = scope->names.find(name); it != scope->names.end()) return &it->second;
  return nullptr;
}
Value& variable(const Tree& tree, const Scope& scope) {
  if (Value* slot = lookUp(tree->text, scope)) return *slot;
  throw RuntimeError{tree->line, "undefined variable '" + tree->text + "'"};
}
void declare(const Tree& tree, const Scope& scope, const Value& value) {
  if (scope->names.contains(tree->text) && !bug("redeclare-ok"))
    throw RuntimeError{tree->line, "'" + tree->text + "' is already declared"};
  scope->names[tree->text] = value;
}
Function makeFunction(const Tree& code, const Scope& scope) {
  return make_shared<FunctionData>(FunctionData{code->text, code->params.size(), code, scope, nullptr});
}
Function bindMethod(Class type, const string& name, const Value& self) {
  for (int level = 0; type; type = type->parent, level++) {
    if (level > 1 && bug("one-level-inheritance")) break;
    if (!type->methods.contains(name)) continue;
    Function method = type->methods[name];
    Scope scope = childOf(method->closure);
    scope->names["self"] = self;
    return makeFunction(method->code, scope);
  }
  return nullptr;
}
void checkArity(const string& name, size_t arity, size_t given, int line) {
  if (given == arity || (given > arity && bug("extra-arguments-ok"))) return;
  throw RuntimeError{line, name + " takes " + std::to_string(arity) + (arity == 1 ? " argument" : " arguments") +
                               " but got " + std::to_string(given)};
}
Value call(const Value& callee, Values& args, const Scope& caller, int line) {
  if (is<Class>(callee)) {
    Class type = get<Class>(callee);
    Value object = make_shared<ObjectData>(ObjectData{type, {}});
    if (Function init = bindMethod(type, "init", object))
      call(init, args, caller, line);
    else
      checkArity(type->name, 0, args.size(), line);
    return object;
  }
  if (!is<Function>(callee)) throw RuntimeError{line, "cannot call " + typeName(callee)};
  Function function = get<Function>(callee);
  checkArity(function->name, function->arity, args.size(), line);
  if (function->native) return function->native(args, line);
  if (++callDepth > 500 && !bug("no-depth-limit")) throw RuntimeError{line, "stack overflow"};
  bool dynamic = bug("dynamic-scope") && !lookUp("self", function->closure);
  Scope scope = childOf(dynamic ? caller : function->closure);
  for (size_t i = 0; i < function->arity; i++) scope->names[function->code->params[i]] = args[i];
  Value result;
  Flow flow = executeAll(function->code->kids, scope, result);
  callDepth--;
  return flow == Flow::Return ? result : Value{};
}
Value assign(const Tree& target, const Tree& source, const Scope& scope) {
  if (target->kind == Kind::Variable) {
    Value value = evaluate(source, scope);
    if (bug("assign-declares") && !lookUp(target->text, scope)) declare(target, scope, value);
    return variable(target, scope) = value;
  }
  Value owner = evaluate(target->kids[0], scope);
  if (target->kind == Kind::Field)
    return as<Object>(owner, target->line)->fields[target->text] = evaluate(source, scope);
  Value index = evaluate(target->kids[1], scope), value = evaluate(source, scope);
  Values& items = as<Array>(owner, target->line)->items;
  return items.at(checkIndex(index, items.size(), target->line)) = value;
}

Value evaluate(const Tree& tree, const Scope& scope) {
  const string& text = tree->text;
  int line = tree->line;
  auto kid = [&](size_t i) { return evaluate(tree->kids[i], scope); };
  auto kidsFrom = [&](size_t i) {
    Values values;
    while (i < tree->kids.size()) values.push_back(kid(i++));
    return values;
  };
  switch (tree->kind) {
    case Kind::Number: return std::strtod(text.c_str(), nullptr);
    case Kind::String: return text;
    case Kind::Constant: return text == "null" ? Value{} : Value{text == "true"};
    case Kind::Variable: return variable(tree, scope);
    case Kind::Array: return makeArray(kidsFrom(0));
    case Kind::Function: return makeFunction(tree, scope);
    case Kind::Assign: return assign(tree->kids[0], tree->kids[1], scope);
    case Kind::Unary: return text == "not" ? Value{!truthy(kid(0))} : Value{-as<double>(kid(0), line)};
    case Kind::Binary: {
      Value left = kid(0);
      return applyOperator(text, left, kid(1), line);
    }
    case Kind::Logical: {
      Value value = kid(0);
      if (truthy(value) != (text == "or"))
        value = kid(1);
      else if (bug("no-short-circuit"))
        kid(1);
      return bug("logic-gives-bool") ? Value{truthy(value)} : value;
    }
    case Kind::Call: {
      Value callee = kid(0);
      Values args = kidsFrom(1);
      return call(callee, args, scope, line);
    }
    case Kind::Index: {
      Value owner = kid(0), index = kid(1);
      if (auto* s = get_if<string>(&owner)) return string(1, s->at(checkIndex(index, s->size(), line)));
      if (!is<Array>(owner)) throw RuntimeError{line, "cannot index " + typeName(owner)};
      Values& items = get<Array>(owner)->items;
      return items.at(checkIndex(index, items.size(), line));
    }
    case Kind::Field: {
      Object object = as<Object>(kid(0), line);
      if (object->fields.contains(text)) return object->fields[text];
      if (Function method = bindMethod(object->type, text, object)) return method;
      if (bug("missing-field-null")) return {};
      throw RuntimeError{line, "undefined property '" + text + "'"};
    }
    case Kind::Super: {
      Class parent = get<Class>(*lookUp("super", scope));
      if (Function method = bindMethod(parent, text, *lookUp("self", scope))) return method;
      throw RuntimeError{line, "undefined method '" + text + "'"};
    }
    default: throw RuntimeError{line, "not an expression"};
  }
}

bool leavesLoop(Flow flow) { return flow == Flow::Continue ? bug("continue-breaks") : flow != Flow::Normal; }
// A for loop walks a snapshot of its sequence, with a fresh variable on each pass.
Flow executeFor(const Tree& tree, const Scope& scope, Value& result) {
  Value sequence = evaluate(tree->kids[0], scope);
  Values items;
  if (is<Array>(sequence))
    items = get<Array>(sequence)->items;
  else if (is<string>(sequence))
    for (char c : get<string>(sequence)) items.emplace_back(string(1, c));
  else
    throw RuntimeError{tree->line, "cannot loop over " + typeName(sequence)};
  Scope inner;
  for (const Value& item : items) {
    if (!inner || !bug("shared-loop-variable")) inner = childOf(scope);
    inner->names[tree->text] = item;
    Flow flow = executeAll(tree->kids[1]->kids, childOf(inner), result);
    if (flow == Flow::Return && !bug("return-stops-at-for")) return flow;
    if (leavesLoop(flow)) break;
  }
  return Flow::Normal;
}
void declareClass(const Tree& tree, const Scope& scope) {
  Class type = make_shared<ClassData>(ClassData{tree->text, nullptr, {}});
  Scope inner = childOf(scope);
  if (tree->kids[0]) inner->names["super"] = type->parent = as<Class>(variable(tree->kids[0], scope), tree->line);
  for (size_t i = 1; i < tree->kids.size(); i++)
    type->methods[tree->kids[i]->text] = makeFunction(tree->kids[i], inner);
  declare(tree, scope, type);
}

Flow execute(const Tree& tree, const Scope& scope, Value& result) {
  const vector<Tree>& kids = tree->kids;
  auto optionalValue = [&] { return kids.empty() ? Value{} : evaluate(kids[0], scope); };
  switch (tree->kind) {
    case Kind::Let: declare(tree, scope, optionalValue()); break;
    case Kind::Class: declareClass(tree, scope); break;
    case Kind::Block: return executeAll(kids, bug("block-shares-scope") ? scope : childOf(scope), result);
    case Kind::If:
      if (truthy(evaluate(kids[0], scope))) return execute(kids[1], scope, result);
      return kids.size() > 2 ? execute(kids[2], scope, result) : Flow::Normal;
    case Kind::While:
      while (truthy(evaluate(kids[0], scope))) {
        Flow flow = executeAll(kids[1]->kids, childOf(scope), result);
        if (flow == Flow::Return) return flow;
        if (leavesLoop(flow)) break;
      }
      break;
    case Kind::For: return executeFor(tree, scope, result);
    case Kind::Break: return Flow::Break;
    case Kind::Continue: return Flow::Continue;
    case Kind::Return: result = optionalValue(); return Flow::Return;
    default: evaluate(tree, scope);
  }
  return Flow::Normal;
}

Scope builtins() {
  Scope scope = childOf(nullptr);
  auto add = [&](const string& name, size_t arity, Native native) {
    scope->names[name] = make_shared<FunctionData>(FunctionData{name, arity, nullptr, nullptr, std::move(native)});
  };
  add("print", 1, [](Values& a, int) {
    std::cout << show(a[0]) << '\n' << std::flush;
    return Value{};
  });
  add("str", 1, [](Values& a, int) { return show(a[0]); });
  add("type", 1, [](Values& a, int) { return typeName(a[0]); });
  add("floor", 1, [](Values& a, int line) { return std::floor(as<double>(a[0], line)); });
  add("push", 2, [](Values& a, int line) {
    as<Array>(a[0], line)->items.push_back(a[1]);
    return Value{};
  });
  add("len", 1, [](Values& a, int line) {
    if (is<string>(a[0])) return static_cast<double>(get<string>(a[0]).size());
    if (is<Array>(a[0])) return static_cast<double>(get<Array>(a[0])->items.size());
    throw RuntimeError{line, typeName(a[0]) + " has no length"};
  });
  add("pop", 1, [](Values& a, int line) {
    Values& items = as<Array>(a[0], line)->items;
    if (items.empty()) throw RuntimeError{line, "pop from empty array"};
    Value last = items.back();
    items.pop_back();
    return last;
  });
  add("range", 2, [](Values& a, int line) {
    Values items;
    for (double i = as<double>(a[0], line), end = as<double>(a[1], line); i < end; i++) items.emplace_back(i);
    return makeArray(items);
  });
  return scope;
}

int usage(const string& message = "usage: sedge [--bugs NAME,NAME...] FILE | sedge --list-bugs") {
  std::cerr << message << "\n";
  return 64;
}

int main(int argc, char** argv) {
  vector<string> args(argv + 1, argv + argc);
  if (args.size() == 1 && args[0] == "--list-bugs") {
    for (const string& name : allBugs) std::cout << name << "\n";
    return 0;
  }
  if (args.size() == 3 && args[0] == "--bugs") {
    std::istringstream names(args[1]);
    for (string name; std::getline(names, name, ',');) {
      if (!std::ranges::count(allBugs, name)) return usage("unknown bug '" + name + "'");
      enabledBugs.insert(name);
    }
  } else if (args.size() != 1) {
    return usage();
  }
  std::ifstream file(args.back());
  if (!file) return usage("cannot open " + args.back());
  std::ostringstream source;
  source << file.rdbuf();
  try {
    Value unused;
    executeAll(Parser(scan(source.str())).program(), childOf(builtins()), unused);
  } catch (const SyntaxError& error) {
    std::cerr << "[line " << error.line << "] syntax error: " << error.message << "\n";
    return bug("syntax-status-70") ? 70 : 65;
  } catch (const RuntimeError& error) {
    std::cerr << "[line " << error.line << "] runtime error: " << error.message << "\n";
    return 70;
  } catch (const std::bad_variant_access&) {
    // A fault in the interpreter itself stays a crash, like the std::out_of_range of negative-index-crash.
    std::terminate();
  }
}
