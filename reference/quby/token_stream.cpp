#include "reference/quby/token_stream.hpp"

#include <array>

#include "reference/quby/tracing.hpp"

namespace assay::reference::quby {
namespace {

/// In the order of ast::Op.
constexpr std::array<std::string_view, 19> operator_tokens{
    "sNot", "sLength",   "sSubstring", "sMultiply", "sDivide", "sModulus", "sIndex", "sAnd", "",   "sNegate",
    "sAdd", "sSubtract", "sOr",        "sEq",       "sNE",     "sLT",      "sLE",    "sGT",  "sGE"};

class StreamWriter {
 public:
  explicit StreamWriter(Trace trace) : trace_(trace) {}

  std::string write(const ast::Program& program) && {
    trace_.note("P1.program");
    emit("sProgram", program.files, "sParmEnd", program.body);
    return std::move(stream_);
  }

 private:
  /// Each part is a token's name or a piece of the tree.
  void emit(const auto&... parts) { (put(parts), ...); }

  void put(const char* token) { put_token(token); }
  void put_token(std::string_view token) { stream_.append(".").append(token).append("\n"); }

  template <class... Nodes>
  void put(const std::variant<Nodes...>& choice) {
    std::visit([this](const auto& node) { this->put(node); }, choice);
  }

  template <class Node>
  void put(const std::vector<Node>& nodes) {
    for (const Node& node : nodes) put(node);
  }

  void put(const ast::Name& /*name*/) { put("sIdentifier"); }
  void put(const ast::Integer& /*integer*/) { put("sInteger"); }
  void put(const ast::String& /*string*/) { put("sStringLiteral"); }

  void put(const ast::Block& block) {
    put("sBegin");
    for (const ast::Item& item : block) put(item.construct);
    put("sEnd");
  }

  void put(const std::optional<ast::Block>& otherwise) {
    if (otherwise) emit("sElse", *otherwise);
  }

  void put(const ast::Val& val) {
    trace_.note("P1.constant");
    emit("sConst", val.name, val.value);
  }

  void put(const ast::Signed& constant) {
    put(constant.magnitude);
    if (constant.is_negated()) put("sNegate");
  }

  void put(const ast::TypeDef& definition) {
    trace_.note("P1.type");
    emit("sType", definition.name, *definition.type);
  }

  void put(const ast::Subrange& subrange) {
    trace_.note("P1.type");
    emit(subrange.low, "sRange", subrange.high);
  }

  void put(const ast::ArrayType& array) {
    trace_.note("P1.type");
    emit("sArray", array.index, array.component);
  }

  void put(const ast::FileType& file) {
    trace_.note("P1.type");
    emit("sFile", file.component);
  }

  void put(const ast::Var& var) {
    trace_.note("P1.variable");
    for (const ast::Name& name : var.names) emit("sVar", name);
    put(*var.type);
  }

  void put(const ast::Def& def) {
    trace_.note("P1.routine");
    emit("sProcedure", def.name);
    if (def.is_starred) put("sPublic");
    emit(def.formals, "sParmEnd", def.body);
  }

  void put(const ast::Formal& formal) {
    put(formal.name);
    if (formal.is_var) put("sVar");
    put(formal.type);
  }

  void put(const ast::Module& module) {
    trace_.note("P1.routine");
    emit("sModule", module.name, module.body);
  }

  void put(const ast::Assignment& assignment) {
    trace_.note("P2.assignment");
    emit("sAssignmentStmt", assignment.target, assignment.value, "sExpnEnd");
  }

  void put(const ast::Call& call) {
    trace_.note("P2.call");
    emit("sCallStmt", call.routine, call.actuals, "sParmEnd");
  }

  void put(const ast::Actual& actual) {
    emit(actual.value, "sExpnEnd");
    if (actual.width) emit("sFieldWidth", *actual.width, "sExpnEnd");
  }

  void put(const ast::If& choice) {
    trace_.note("P2.if");
    trace_.note_if(choice.branches.size() > 1, "P2.elsif");
    for (const ast::Branch& branch : choice.branches) {
      if (&branch != &choice.branches.front()) emit("sElse", "sBegin");
      emit("sIfStmt", branch.condition, "sExpnEnd", "sThen", branch.body);
    }
    put(choice.otherwise);
    for (std::size_t open = 1; open < choice.branches.size(); ++open) put("sEnd");
  }

  void put(const ast::Unless& unless) {
    trace_.note("P2.if");
    emit("sIfStmt", unless.branch.condition, "sNot", "sExpnEnd", "sThen", unless.branch.body, unless.otherwise);
  }

  void put(const ast::While& loop) {
    trace_.note("P2.loop");
    emit("sWhileStmt", loop.condition, "sExpnEnd", loop.body);
  }

  void put(const ast::Do& loop) {
    trace_.note("P2.loop");
    emit("sDo", loop.before, "sBreakIf", loop.condition, "sExpnEnd", loop.after);
  }

  void put(const ast::Case& choice) {
    trace_.note("P2.case");
    emit("sCaseStmt", choice.selector, "sExpnEnd", choice.arms, choice.otherwise, "sCaseEnd");
  }

  void put(const ast::Arm& arm) { emit(arm.labels, "sLabelEnd", arm.body); }

  void put(const ast::Null& /*null*/) {
    trace_.note("P2.null");
    put("sNullStmt");
  }

  void put(const ast::Expression& expression) {
    if (trace_.enabled()) trace_precedence(expression, trace_);
    put_postfix(expression);
  }

  void put_postfix(const ast::Expression& expression) {
    trace_.note_if(ast::inner_of(expression.first) == nullptr, "P3.leaf");
    put(expression.first);
    for (const auto& [symbol, operands] : expression.steps) {
      trace_.note("P3.operator");
      if (symbol.op == ast::Op::And) put("sInfixAnd");
      if (symbol.op == ast::Op::Or) put("sInfixOr");
      for (const ast::Expression& operand : operands) put_postfix(operand);
      if (symbol.op != ast::Op::Plus) put_token(operator_tokens.at(static_cast<std::size_t>(symbol.op)));
    }
  }

  void put(const ast::Group& group) { put(*group.inner); }

  void put(const ast::Element& element) {
    trace_.note("P3.operand");
    emit(element.array, "sSubscript", *element.subscript, "sExpnEnd");
  }

  void put(const ast::Application& application) {
    trace_.note("P3.operand");
    emit(application.function, "sParmBegin", *application.argument, "sExpnEnd", "sParmEnd");
  }

  void put(const ast::FileNumber& number) {
    trace_.note("P3.operand");
    emit("sFile", *number.argument, "sExpnEnd");
  }

  Trace trace_;
  std::string stream_;
};

}  // namespace

std::string token_stream(const ast::Program& program, Trace trace) { return StreamWriter(trace).write(program); }

}  // namespace assay::reference::quby
