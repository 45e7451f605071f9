// reed: a small imperative language, with a tree-walking interpreter.
#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <sstream>
#include <utility>
#include <vector>
using namespace std;

const vector<string> BUGS = {
    "minus-right-assoc", "power-left-assoc", "modulo-precedence",    "and-or-same-level",  "no-short-circuit",
    "modulo-sign",       "no-zero-check",    "six-digits",           "list-unquoted",      "zero-falsy",
    "string-ge-strict",  "list-identity",    "no-escapes",           "comment-line-count", "unterminated-string",
    "no-trailing-comma", "if-shares-scope",  "shared-loop-variable", "assign-declares",    "redeclare-allowed",
    "extra-arguments",   "no-depth-limit",   "no-negative-index",    "pop-empty-crash",    "continue-breaks-for",
    "return-in-while",   "concat-mutates",   "undefined-message",    "split-drops-empty"};
set<string> enabled;
bool bug(const char* name) { return !enabled.empty() && enabled.contains(name); }

struct Error {
  int status, line;
  string message;
};
[[noreturn]] void syntax(int line, const string& m) { throw Error{65, line, m}; }
[[noreturn]] void fail(int line, const string& m) { throw Error{70, line, m}; }

// ---- Lexer ----
enum TokenKind { TNum, TStr, TName, TSym, TEnd };
struct Token {
  TokenKind kind;
  string text;
  int line;
};
const set<string> KEYWORDS = {"let",      "fn",     "if",  "else", "while", "for",  "in",    "break",
                              "continue", "return", "and", "or",   "not",   "true", "false", "nil"};

vector<Token> lex(const string& s) {
  vector<Token> out;
  int line = 1;
  size_t i = 0, n = s.size();
  while (i < n) {
    unsigned char c = s[i];
    size_t start = i;
    if (isspace(c)) {
      if (s[i++] == '\n') line++;
    } else if (c == '#') {
      while (i < n && s[i] != '\n') i++;
      if (bug("comment-line-count")) i++;
    } else if (isdigit(c)) {
      while (isdigit(s[i])) i++;
      if (s[i] == '.' && isdigit(s[i + 1]))
        for (i++; isdigit(s[i]);) i++;
      out.push_back({TNum, s.substr(start, i - start), line});
    } else if (isalpha(c) || c == '_') {
      while (isalnum(s[i]) || s[i] == '_') i++;
      string word = s.substr(start, i - start);
      out.push_back({KEYWORDS.contains(word) ? TSym : TName, word, line});
    } else if (c == '"') {
      string text;
      for (i++; i < n && s[i] != '"' && s[i] != '\n'; i++) {
        if (s[i] != '\\' || i + 1 == n || bug("no-escapes")) {
          text += s[i];
          continue;
        }
        char e = s[++i];
        if (e == 'n')
          text += '\n';
        else if (e == 't')
          text += '\t';
        else if (e == '"' || e == '\\')
          text += e;
        else
          syntax(line, "unknown escape sequence");
      }
      if (s[i] == '"')
        i++;
      else if (!bug("unterminated-string"))
        syntax(line, "unterminated string");
      out.push_back({TStr, text, line});
    } else if (string("=!<>+-*").find(static_cast<char>(c)) != string::npos && s[i + 1] == '=') {
      out.push_back({TSym, s.substr(i, 2), line});
      i += 2;
    } else if (string("=<>+-*/%^()[]{},;").find(static_cast<char>(c)) != string::npos) {
      out.push_back({TSym, s.substr(i++, 1), line});
    } else {
      syntax(line, "unexpected character '" + s.substr(i, 1) + "'");
    }
  }
  out.push_back({TEnd, "", out.empty() ? 1 : out.back().line});
  return out;
}

// ---- Parser ----
enum Kind {
  Number,
  Text,
  Constant,
  Var,
  ListLit,
  Lambda,
  Unary,
  Binary,
  Logic,
  Call,
  Index,
  Let,
  Assign,
  Block,
  If,
  While,
  For,
  Break,
  Continue,
  Return
};
struct Node {
  Kind kind;
  int line;
  string text{};
  vector<Node*> kids{};
  vector<string> params{};
};

struct Parser {
  vector<Token> tokens;
  size_t pos = 0;
  int loops = 0, functions = 0;

  Token& peek() { return tokens[pos]; }
  bool at(const string& s) { return peek().kind == TSym && peek().text == s; }
  bool eat(const string& s) { return at(s) ? (pos++, true) : false; }
  Node* make(Kind k, const Token& t, vector<Node*> kids = {}) {
    return new Node{k, t.line, t.text, std::move(kids), {}};
  }
  [[noreturn]] void expected(const string& what) {
    string found = peek().kind == TEnd ? "end of file" : "'" + peek().text + "'";
    syntax(peek().line, "expected " + what + " but found " + found);
  }
  void need(const string& s) {
    if (!eat(s)) expected("'" + s + "'");
  }
  Token name() {
    if (peek().kind != TName) expected("a name");
    return tokens[pos++];
  }
  void items(Node* n, const string& close) {
    while (!at(close)) {
      n->kids.push_back(expr());
      if (!eat(",")) break;
      if (at(close) && bug("no-trailing-comma")) expected("an expression");
    }
    need(close);
  }
  Node* function(const Token& t) {
    Node* n = make(Lambda, t);
    need("(");
    while (!at(")")) {
      Token p = name();
      if (count(n->params.begin(), n->params.end(), p.text)) syntax(p.line, "duplicate parameter '" + p.text + "'");
      n->params.push_back(p.text);
      if (!eat(",")) break;
    }
    need(")");
    int outerLoops = loops;
    loops = 0, functions++;
    n->kids.push_back(block());
    loops = outerLoops, functions--;
    return n;
  }
  Node* primary() {
    Token t = peek();
    if (t.kind == TNum) return pos++, make(Number, t);
    if (t.kind == TStr) return pos++, make(Text, t);
    if (t.kind == TName) return pos++, make(Var, t);
    if (eat("true") || eat("false") || eat("nil")) return make(Constant, t);
    if (eat("fn")) return function({TName, "anonymous", t.line});
    if (eat("[")) {
      Node* n = make(ListLit, t);
      items(n, "]");
      return n;
    }
    if (!eat("(")) expected("an expression");
    Node* n = expr();
    need(")");
    return n;
  }
  Node* postfix() {
    for (Node* n = primary();;) {
      Token t = peek();
      if (eat("("))
        items(n = make(Call, t, {n}), ")");
      else if (eat("["))
        n = make(Index, t, {n, expr()}), need("]");
      else
        return n;
    }
  }
  int level() {
    if (at("or")) return 1;
    if (at("and")) return bug("and-or-same-level") ? 1 : 2;
    if (at("==") || at("!=")) return 4;
    if (at("<") || at("<=") || at(">") || at(">=")) return 5;
    if (at("+") || at("-")) return 6;
    if (at("%")) return bug("modulo-precedence") ? 6 : 7;
    if (at("*") || at("/")) return 7;
    return at("^") ? 9 : 0;
  }
  Node* expr(int least = 1) {
    Token t = peek();
    Node* n = eat("not") ? make(Unary, t, {expr(3)}) : eat("-") ? make(Unary, t, {expr(8)}) : postfix();
    for (int l; (l = level()) >= least;) {
      Token op = tokens[pos++];
      bool right = (op.text == "^" && !bug("power-left-assoc")) || (op.text == "-" && bug("minus-right-assoc"));
      n = make(l <= 2 ? Logic : Binary, op, {n, expr(right ? l : l + 1)});
    }
    return n;
  }
  Node* block() {
    Node* n = make(Block, peek());
    need("{");
    while (!at("}") && peek().kind != TEnd) n->kids.push_back(statement());
    need("}");
    return n;
  }
  Node* loopBody() {
    loops++;
    Node* n = block();
    loops--;
    return n;
  }
  Node* statement() {
    Token t = peek();
    if (at("{")) return block();
    if (eat("if")) {
      Node* n = make(If, t, {expr(), block()});
      if (eat("else")) n->kids.push_back(at("if") ? statement() : block());
      return n;
    }
    if (eat("while")) return make(While, t, {expr(), loopBody()});
    if (eat("for")) {
      Token v = name();
      need("in");
      return make(For, v, {expr(), loopBody()});
    }
    if (at("fn") && tokens[pos + 1].kind == TName) {
      pos++;
      Token v = name();
      return make(Let, v, {function(v)});
    }
    Node* n;
    if (eat("let")) {
      n = make(Let, name());
      if (eat("=")) n->kids.push_back(expr());
    } else if (eat("break") || eat("continue")) {
      if (!loops) syntax(t.line, "'" + t.text + "' outside a loop");
      n = make(t.text == "break" ? Break : Continue, t);
    } else if (eat("return")) {
      if (!functions) syntax(t.line, "'return' outside a function");
      n = make(Return, t);
      if (!at(";")) n->kids.push_back(expr());
    } else {
      n = expr();
      Token op = peek();
      if (eat("=") || eat("+=") || eat("-=") || eat("*=")) {
        if (n->kind != Var && n->kind != Index) syntax(op.line, "invalid assignment target");
        n = make(Assign, op, {n, expr()});
      }
    }
    need(";");
    return n;
  }
};

// ---- Values ----
enum Type { Nil, Bool, Num, Str, List, Func, Native };
struct Env;
using Scope = shared_ptr<Env>;
struct Value {
  Type type = Nil;
  double num = 0;
  string str{};
  shared_ptr<vector<Value>> list{};
  Node* code = nullptr;
  Scope closure{};
};
struct Env {
  Scope parent;
  map<string, Value> vars;
};
Scope child(Scope parent) { return make_shared<Env>(Env{std::move(parent), {}}); }
Value boolean(bool b) { return {Bool, double(b)}; }
Value number(double d) { return {Num, d}; }
Value text(const string& s) { return {Str, 0, s}; }
Value listOf(const vector<Value>& v = {}) { return {List, 0, "", make_shared<vector<Value>>(v)}; }
string typeName(Type t) {
  const char* names[] = {"nil", "boolean", "number", "string", "list", "function", "function"};
  return names[t];
}
bool truthy(const Value& v) {
  if (v.type == Bool || (v.type == Num && bug("zero-falsy"))) return v.num != 0;
  return v.type != Nil;
}
string show(const Value& v, int nesting = 0) {
  if (v.type == Nil) return "nil";
  if (v.type == Bool) return v.num != 0 ? "true" : "false";
  if (v.type == Str) return nesting && !bug("list-unquoted") ? '"' + v.str + '"' : v.str;
  if (v.type == Num) {
    char buf[40];
    snprintf(buf, sizeof buf, "%.*g", bug("six-digits") ? 6 : 14, v.num == 0 ? 0 : v.num);
    return buf;
  }
  if (v.type != List) return "<fn " + v.str + ">";
  if (nesting > 20) return "[...]";
  string s;
  for (size_t i = 0; i < v.list->size(); i++) s += (i ? ", " : "") + show((*v.list)[i], nesting + 1);
  return "[" + s + "]";
}
bool same(const Value& a, const Value& b, int line, int nesting = 0) {
  if (a.type != b.type) return false;
  if (a.type != List) return a.num == b.num && a.str == b.str && a.code == b.code && a.closure == b.closure;
  if (a.list == b.list) return true;
  if (bug("list-identity") || a.list->size() != b.list->size()) return false;
  if (nesting > 200) fail(line, "lists nested too deeply");
  for (size_t i = 0; i < a.list->size(); i++)
    if (!same((*a.list)[i], (*b.list)[i], line, nesting + 1)) return false;
  return true;
}
Value binary(const string& op, const Value& a, const Value& b, int line) {
  if (op == "==") return boolean(same(a, b, line));
  if (op == "!=") return boolean(!same(a, b, line));
  if (a.type == Num && b.type == Num) {
    double x = a.num, y = b.num;
    if (op == "+") return number(x + y);
    if (op == "-") return number(x - y);
    if (op == "*") return number(x * y);
    if (op == "^") return number(pow(x, y));
    if (op == "<") return boolean(x < y);
    if (op == "<=") return boolean(x <= y);
    if (op == ">") return boolean(x > y);
    if (op == ">=") return boolean(x >= y);
    if (y == 0 && !bug("no-zero-check")) fail(line, "division by zero");
    if (op == "/") return number(x / y);
    double r = fmod(x, y);
    return number(r != 0 && (r < 0) != (y < 0) && !bug("modulo-sign") ? r + y : r);
  }
  if (a.type == Str && b.type == Str) {
    if (op == "+") return text(a.str + b.str);
    if (op == "<") return boolean(a.str < b.str);
    if (op == "<=") return boolean(a.str <= b.str);
    if (op == ">") return boolean(a.str > b.str);
    if (op == ">=") return boolean(bug("string-ge-strict") ? a.str > b.str : a.str >= b.str);
  }
  if (a.type == List && b.type == List && op == "+") {
    Value sum = bug("concat-mutates") ? a : listOf(*a.list);
    for (auto& v : vector<Value>(*b.list)) sum.list->push_back(v);
    return sum;
  }
  fail(line, "cannot apply '" + op + "' to " + typeName(a.type) + " and " + typeName(b.type));
}
size_t position(const Value& i, size_t size, int line) {
  if (i.type != Num || i.num != floor(i.num)) fail(line, "index must be a whole number");
  double p = i.num < 0 && !bug("no-negative-index") ? i.num + static_cast<double>(size) : i.num;
  if (p < 0 || p >= static_cast<double>(size)) fail(line, "index " + show(i) + " out of range");
  return static_cast<size_t>(p);
}

// ---- Built-in functions ----
const map<string, int> NATIVES = {{"print", -1}, {"len", 1},   {"push", 2},  {"pop", 1},   {"str", 1},
                                  {"num", 1},    {"type", 1},  {"range", 2}, {"floor", 1}, {"abs", 1},
                                  {"join", 2},   {"split", 2}, {"upper", 1}};

Value native(const string& f, vector<Value>& a, int line) {
  auto arg = [&](int i, Type t) -> Value& {
    if (a[i].type != t) fail(line, f + " expects a " + typeName(t) + ", got " + typeName(a[i].type));
    return a[i];
  };
  if (f == "print") {
    for (size_t i = 0; i < a.size(); i++) cout << (i ? " " : "") << show(a[i]);
    cout << '\n' << flush;
    return {};
  }
  if (f == "len") return number(static_cast<double>(a[0].type == Str ? a[0].str.size() : arg(0, List).list->size()));
  if (f == "push") return arg(0, List).list->push_back(a[1]), Value{};
  if (f == "pop") {
    auto& l = *arg(0, List).list;
    if (l.empty() && !bug("pop-empty-crash")) fail(line, "pop from an empty list");
    Value v = l.at(l.size() - 1);
    l.pop_back();
    return v;
  }
  if (f == "str") return text(show(a[0]));
  if (f == "type") return text(typeName(a[0].type));
  if (f == "floor") return number(floor(arg(0, Num).num));
  if (f == "abs") return number(fabs(arg(0, Num).num));
  if (f == "num") {
    char* end;
    double d = strtod(arg(0, Str).str.c_str(), &end);
    return a[0].str.empty() || *end ? Value{} : number(d);
  }
  if (f == "upper") {
    for (char& c : arg(0, Str).str) c = static_cast<char>(toupper(c));
    return a[0];
  }
  if (f == "join") {
    auto& l = *arg(0, List).list;
    string s, sep = arg(1, Str).str;
    for (size_t i = 0; i < l.size(); i++) s += (i ? sep : "") + show(l[i]);
    return text(s);
  }
  Value out = listOf();
  if (f == "range") {
    for (double d = arg(0, Num).num; d < arg(1, Num).num; d++) out.list->push_back(number(d));
    return out;
  }
  string s = arg(0, Str).str, sep = arg(1, Str).str;
  if (sep.empty()) fail(line, "split needs a separator");
  for (size_t from = 0;;) {
    size_t to = s.find(sep, from);
    string part = s.substr(from, to - from);
    if (!part.empty() || !bug("split-drops-empty")) out.list->push_back(text(part));
    if (to == string::npos) return out;
    from = to + sep.size();
  }
}

// ---- Evaluator ----
enum Flow { Next, Broke, Continued, Returned };
Flow exec(Node* n, const Scope& env, Value& result);
int depth = 0;

Value* find(const Scope& env, const string& name) {
  for (Env* e = env.get(); e; e = e->parent.get())
    if (auto it = e->vars.find(name); it != e->vars.end()) return &it->second;
  return nullptr;
}
Value& variable(Node* n, const Scope& env) {
  if (Value* v = find(env, n->text)) return *v;
  fail(n->line, bug("undefined-message") ? "undefined variable" : "undefined variable '" + n->text + "'");
}
Flow run(Node* block, const Scope& env, Value& result) {
  for (Node* s : block->kids)
    if (Flow f = exec(s, env, result); f != Next) return f;
  return Next;
}
Value call(const Value& f, vector<Value>& args, int line) {
  if (f.type != Func && f.type != Native) fail(line, "cannot call a " + typeName(f.type));
  int want = f.type == Func ? int(f.code->params.size()) : NATIVES.at(f.str), got = static_cast<int>(args.size());
  if (want >= 0 && (got < want || (got > want && !bug("extra-arguments"))))
    fail(line, f.str + " takes " + to_string(want) + " argument(s), got " + to_string(got));
  if (f.type == Native) return native(f.str, args, line);
  if (++depth > 500 && !bug("no-depth-limit")) fail(line, "stack overflow");
  Scope env = child(f.closure);
  for (int i = 0; i < want; i++) env->vars[f.code->params[i]] = args[i];
  Value result;
  run(f.code->kids[0], env, result);
  depth--;
  return result;
}
Value eval(Node* n, const Scope& env) {
  auto& k = n->kids;
  if (n->kind == Number) return number(strtod(n->text.c_str(), nullptr));
  if (n->kind == Text) return text(n->text);
  if (n->kind == Constant) return n->text == "nil" ? Value{} : boolean(n->text == "true");
  if (n->kind == Var) return variable(n, env);
  if (n->kind == Lambda) return {Func, 0, n->text, nullptr, n, env};
  if (n->kind == Logic) {
    Value a = eval(k[0], env);
    if (truthy(a) != (n->text == "or")) return eval(k[1], env);
    if (bug("no-short-circuit")) eval(k[1], env);
    return a;
  }
  vector<Value> v;
  v.reserve(k.size());
  for (Node* kid : k) v.push_back(eval(kid, env));
  if (n->kind == ListLit) return listOf(v);
  if (n->kind == Binary) return binary(n->text, v[0], v[1], n->line);
  if (n->kind == Unary) {
    if (n->text == "not") return boolean(!truthy(v[0]));
    if (v[0].type != Num) fail(n->line, "cannot negate a " + typeName(v[0].type));
    return number(-v[0].num);
  }
  if (n->kind == Index) {
    if (v[0].type == Str) return text(v[0].str.substr(position(v[1], v[0].str.size(), n->line), 1));
    if (v[0].type != List) fail(n->line, "cannot index a " + typeName(v[0].type));
    return (*v[0].list)[position(v[1], v[0].list->size(), n->line)];
  }
  vector<Value> args(v.begin() + 1, v.end());
  return call(v[0], args, n->line);
}
void assign(Node* n, const Scope& env) {
  Node* target = n->kids[0];
  Value v = eval(n->kids[1], env), owner, *slot;
  if (target->kind == Var) {
    if (bug("assign-declares") && !find(env, target->text)) env->vars[target->text];
    slot = &variable(target, env);
  } else {
    owner = eval(target->kids[0], env);
    Value i = eval(target->kids[1], env);
    if (owner.type != List) fail(n->line, "cannot assign into a " + typeName(owner.type));
    slot = &(*owner.list)[position(i, owner.list->size(), n->line)];
  }
  if (n->text != "=") v = binary(n->text.substr(0, 1), Value(*slot), v, n->line);
  *slot = v;
}
Flow forLoop(Node* n, const Scope& env, Value& result) {
  Value seq = eval(n->kids[0], env);
  vector<Value> items;
  if (seq.type == List)
    items = *seq.list;
  else if (seq.type != Str)
    fail(n->line, "cannot loop over a " + typeName(seq.type));
  else
    for (char c : seq.str) items.push_back(text(string(1, c)));
  Scope scope;
  for (auto& item : items) {
    if (!scope || !bug("shared-loop-variable")) scope = child(env);
    scope->vars[n->text] = item;
    Flow f = exec(n->kids[1], scope, result);
    if (f == Returned) return f;
    if (f == Broke || (f == Continued && bug("continue-breaks-for"))) break;
  }
  return Next;
}
Flow exec(Node* n, const Scope& env, Value& result) {
  auto& k = n->kids;
  switch (n->kind) {
    case Let: {
      Value v = k.empty() ? Value{} : eval(k[0], env);
      if (env->vars.contains(n->text) && !bug("redeclare-allowed"))
        fail(n->line, "'" + n->text + "' is already declared");
      env->vars[n->text] = v;
      return Next;
    }
    case Assign: assign(n, env); return Next;
    case Block: return run(n, child(env), result);
    case If:
      if (truthy(eval(k[0], env))) return run(k[1], bug("if-shares-scope") ? env : child(env), result);
      return k.size() > 2 ? exec(k[2], env, result) : Next;
    case While:
      while (truthy(eval(k[0], env))) {
        Flow f = exec(k[1], env, result);
        if (f == Returned) return bug("return-in-while") ? Next : f;
        if (f == Broke) break;
      }
      return Next;
    case For: return forLoop(n, env, result);
    case Break: return Broke;
    case Continue: return Continued;
    case Return: result = k.empty() ? Value{} : eval(k[0], env); return Returned;
    default: eval(n, env); return Next;
  }
}

int main(int argc, char** argv) {
  vector<string> args(argv + 1, argv + argc);
  if (args.size() == 1 && args[0] == "--list-bugs") {
    for (auto& b : BUGS) cout << b << "\n";
    return 0;
  }
  if (args.size() == 3 && args[0] == "--bugs") {
    stringstream names(args[1]);
    for (string b; getline(names, b, ',');) {
      if (!count(BUGS.begin(), BUGS.end(), b)) return cerr << "unknown bug: " << b << "\n", 64;
      enabled.insert(b);
    }
  } else if (args.size() != 1) {
    return cerr << "usage: reed [--bugs NAME,NAME...] FILE | reed --list-bugs\n", 64;
  }
  ifstream file(args.back());
  if (!file) return cerr << "cannot open " << args.back() << "\n", 66;
  stringstream source;
  source << file.rdbuf();
  try {
    Parser parser{lex(source.str())};
    Node program{Block, 1};
    while (parser.peek().kind != TEnd) program.kids.push_back(parser.statement());
    Scope builtins = child(nullptr);
    for (auto& entry : NATIVES) builtins->vars[entry.first] = {Native, 0, entry.first};
    Value result;
    run(&program, child(builtins), result);
  } catch (const Error& e) {
    cerr << "line " << e.line << ": " << (e.status == 65 ? "syntax" : "runtime") << " error: " << e.message << "\n";
    return e.status;
  }
}
