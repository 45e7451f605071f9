#include "reference/textjedi/checker.hpp"

#include <unordered_map>

#include "reference/core/arithmetic.hpp"

namespace assay::reference::textjedi {
namespace {

struct Typed {
  Type type;
  checked::Expression expression;
};

std::string_view described(Type type) { return type == Type::Integer ? "an integer" : "a text"; }

bool clash(Type one, Type other) { return one != other && one != Type::Unknown && other != Type::Unknown; }

/// Whether the text in `slot` is the first operand, and cannot also be part of the last.
bool may_work_in_place(const checked::Application& application, std::size_t slot) {
  const auto* first = std::get_if<checked::Variable>(&application.operands.front());
  if (first == nullptr || first->slot != slot) return false;
  const checked::Expression& last = application.operands.back();
  const auto* variable = std::get_if<checked::Variable>(&last);
  return application.operation == Operation::Subs || std::holds_alternative<std::string_view>(last) ||
         (variable != nullptr && variable->slot != slot);
}

class Checker {
 public:
  Checker(Dialect dialect, Trace trace) : dialect_(dialect), trace_(trace) {}

  checked::Program check_program(const ast::Program& program) {
    statements_.reserve(program.size());
    for (const ast::Statement& statement : program) {
      std::visit([this](const auto& node) { check(node); }, statement);
      has_acted_ = has_acted_ || ast::argument_of(statement) != nullptr;
    }
    if (!faults_.empty()) {
      std::ranges::sort(faults_, {}, &Diagnostic::offset);
      throw Rejection(std::move(faults_));
    }
    return {std::move(statements_), variables_.size()};
  }

 private:
  struct Variable {
    Type type;
    std::size_t slot;
    bool declared;
  };

  void check(const ast::Declaration& declaration) {
    const Type type = type_named(declaration.type.text);
    trace_.note(type == Type::Integer ? "V1.integer" : "V1.text");
    Variable& variable = entry_for(declaration.name).first->second;
    if (variable.declared) {
      fault("V1.redeclared", declaration.name,
            concat("variable ", quote(declaration.name.text), " is already declared"));
    }
    variable.type = variable.declared && variable.type != type ? Type::Unknown : type;
    variable.declared = true;
  }

  void check(const ast::Assignment& assignment) {
    const Variable target = look_up(assignment.target, "V1.undeclared-target");
    Typed value = type_of(assignment.right);
    if (clash(target.type, value.type)) {
      fault(target.type == Type::Integer ? "V2.text-into-integer" : "V2.integer-into-text",
            ast::lexeme_of(assignment.right.first),
            concat("variable ", quote(assignment.target.text), " is ", described(target.type), " and cannot be given ",
                   described(value.type)));
    }
    if (auto* application = std::get_if<Box<checked::Application>>(&value.expression)) {
      (*application)->in_place = target.type == Type::Text && may_work_in_place(**application, target.slot);
    }
    statements_.emplace_back(
        checked::Assignment{target.slot, target.type, std::move(value.expression), assignment.target.offset});
  }

  void check(const ast::Read& read) {
    statements_.emplace_back(checked::Read{text_target(read.target, "C1.not-text", "read"), file_named(read.file)});
  }

  void check(const ast::Write& write) {
    statements_.emplace_back(
        checked::Write{expect(write.text, Type::Text, "C2.not-text", "what is written"), file_named(write.file)});
  }

  void check(const ast::Input& input) {
    statements_.emplace_back(checked::Input{text_target(input.target, "C3.target-not-text", "input"),
                                            expect(input.prompt, Type::Text, "C3.prompt-not-text", "a prompt"),
                                            input.target.offset});
  }

  void check(const ast::Output& output) {
    Typed value = type_of(output.value);
    trace_.note_if(value.type == Type::Integer, "C4.integer");  // Some implementations refuse it unrun.
    statements_.emplace_back(checked::Output{value.type, std::move(value.expression)});
  }

  std::size_t text_target(const ast::Name& name, Obligation obligation, std::string_view command) {
    const Variable target = look_up(name, "V1.undeclared-target");
    if (target.type == Type::Integer) {
      fault(obligation, name,
            concat("'", command, "' needs a text variable, and ", quote(name.text), " is an integer"));
    }
    return target.slot;
  }

  Lexeme file_named(const ast::Name& file) const {
    trace_.note_if(trace_.enabled() && variables_.contains(key_of(file.text, dialect_)), "C1.file-not-variable");
    return file;
  }

  /// The pieces of `role` are joined only for a fault.
  checked::Expression expect(const ast::Argument& argument, Type wanted, Obligation obligation, const auto&... role) {
    Typed value = type_of(argument);
    if (clash(wanted, value.type)) {
      fault(obligation, ast::lexeme_of(argument),
            concat(role..., " must be ", described(wanted), ", not ", described(value.type)));
    }
    return std::move(value.expression);
  }

  Typed type_of(const ast::Right& side) {
    Typed left = type_of(side.first);
    if (!side.operation) return left;
    Typed right = type_of(side.operation->operand);
    const Lexeme& sign = side.operation->sign;
    const bool plus = sign.text == "+";
    const bool integer = left.type == Type::Integer;
    if (clash(left.type, right.type)) {
      const Obligation of_plus = integer ? "O1.integer-text" : "O1.text-integer";
      const Obligation of_minus = integer ? "O2.integer-text" : "O2.text-integer";
      fault(plus ? of_plus : of_minus, sign,
            concat("operator ", quote(sign.text), " takes two integers or two texts, not ", described(left.type),
                   " and ", described(right.type)));
    }
    if (left.type != right.type) return {Type::Unknown};

    const Operation on_integers = plus ? Operation::Add : Operation::Subtract;
    const Operation on_texts = plus ? Operation::Join : Operation::Remove;
    return {left.type,
            checked::Application{integer ? on_integers : on_texts, {left.expression, right.expression}, sign.offset}};
  }

  Typed type_of(const ast::Argument& argument) {
    return std::visit([this](const auto& node) { return type_of_node(node); }, argument);
  }

  static Typed type_of_node(const ast::String& constant) { return {Type::Text, unquoted(constant.text)}; }

  static Typed type_of_node(const ast::Integer& constant) {
    return {Type::Integer, parse_decimal<std::uint32_t>(constant.text).value()};
  }

  Typed type_of_node(const ast::Name& name) {
    const Variable variable = look_up(name, "V1.undeclared-use");
    return {variable.type, checked::Variable{variable.slot}};
  }

  Typed type_of_node(const Box<ast::Call>& call) {
    const Signature& signature = signature_of(call->function.text);
    checked::Application application{signature.operation, {}, call->function.offset};
    application.operands.reserve(call->arguments.size());
    for (std::size_t index = 0; index < call->arguments.size(); ++index) {
      application.operands.push_back(expect(call->arguments[index], signature.parameters[index], signature.wrong_type,
                                            "argument ", index + 1, " of '", signature.name, "'"));
    }
    return {signature.result, std::move(application)};
  }

  using Variables = std::unordered_map<std::string, Variable>;

  std::pair<Variables::iterator, bool> entry_for(const ast::Name& name) {
    return variables_.try_emplace(key_of(name.text, dialect_), Variable{Type::Unknown, variables_.size(), false});
  }

  /// An undeclared name gets an entry too, so that it is reported once.
  Variable look_up(const ast::Name& name, Obligation undeclared) {
    const auto [entry, is_new] = entry_for(name);
    if (is_new) fault(undeclared, name, concat("variable ", quote(name.text), " is used before any 'new' declares it"));
    return entry->second;
  }

  void fault(Obligation obligation, const Lexeme& place, std::string message) {
    trace_.note_if(has_acted_, "E1.before-running");
    faults_.push_back({Phase::Static, obligation, place.offset, std::move(message)});
  }

  Dialect dialect_;
  Trace trace_;
  Variables variables_;
  std::vector<checked::Statement> statements_;
  std::vector<Diagnostic> faults_;
  bool has_acted_ = false;  // Whether an earlier statement prints or writes.
};

}  // namespace

checked::Program check(const ast::Program& program, Dialect dialect, Trace trace) {
  return Checker(dialect, trace).check_program(program);
}

}  // namespace assay::reference::textjedi
