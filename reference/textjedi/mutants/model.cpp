#include <algorithm>
#include <map>
#include <memory>
#include <optional>

#include "reference/textjedi/checker.hpp"
#include "reference/textjedi/interpreter.hpp"
#include "reference/textjedi/mutants/parts.hpp"
#include "reference/textjedi/parser.hpp"

namespace assay::reference::textjedi {
namespace {

/// Converts itself where a missing check lets the wrong type through.
struct Value {
  Type type = Type::Unknown;
  std::string content;
  Number integer = 0;

  std::string text() const { return type == Type::Integer ? std::to_string(integer) : content; }
  Number number() const { return type == Type::Integer ? integer : plain::leading_number(content); }
};

Value value_from(std::string text) { return {Type::Text, std::move(text)}; }
Value value_from(Number number) { return {Type::Integer, {}, number}; }

class Model {
 public:
  Model(const Parts& parts, Session& session)
      : parts_(parts), session_(session), host_(session.host), dialect_(dialect_named(session.dialect)) {}

  /// Runs the statements that lie wholly before `end`.
  void run(const ast::Program& program, std::size_t end) {
    for (const ast::Statement& statement : program) {
      if (last_offset(statement) >= end) return;
      try {
        session_.budget.spend();
        std::visit([this](const auto& node) { execute(node); }, statement);
      } catch (const Rejection& rejection) {
        Diagnostic fault = rejection.faults().front();
        fault.offset = last_offset(statement);
        if (!slips(Slip::RunsOnAfterError)) throw Rejection(fault);
        if (!postponed_) postponed_ = fault;
      }
    }
    for (const auto& [path, content] : unwritten_) save(path, content);
    host_.write(unprinted_);
    if (postponed_) throw Rejection(*postponed_);
  }

 private:
  struct Variable {
    Type type = Type::Unknown;
    std::shared_ptr<Value> value = std::make_shared<Value>();
  };

  static std::size_t last_offset(const ast::Statement& statement) {
    const ast::Name* target = ast::target_of(statement);
    std::size_t offset = target != nullptr ? target->offset : 0;
    ast::for_each_argument(statement, [&](const ast::Argument& part) { offset = ast::lexeme_of(part).offset; });
    return offset;
  }

  bool slips(Slip slip) const { return parts_.slip == slip; }
  Variable& variable(const ast::Name& name) { return variables_[key_of(name.text, dialect_)]; }

  void execute(const ast::Declaration& declaration) {
    Type type = type_named(declaration.type.text);
    if (slips(Slip::IntegerDeclaredAsText)) type = Type::Text;
    if (slips(Slip::TextDeclaredAsInteger)) type = Type::Integer;
    variable(declaration.name) = {type};
  }

  void execute(const ast::Assignment& assignment) {
    Variable& target = variable(assignment.target);
    const auto* source = std::get_if<ast::Name>(&assignment.right.first);
    if (slips(Slip::CopyShares) && source != nullptr && !assignment.right.operation) {
      target.value = variable(*source).value;
      return;
    }
    if (slips(Slip::TargetClearedFirst)) *target.value = {};
    Value value = value_of(assignment.right);
    if (slips(Slip::OldTailStays) && value.content.size() < target.value->content.size()) {
      value.content += target.value->content.substr(value.content.size());
    }
    store(target, value);
  }

  void store(Variable& target, const Value& value) const {
    *target.value =
        sized(target.type == Type::Integer ? value_from(value.number())
                                           : (target.type == Type::Text ? value_from(value.text()) : value));
  }

  Value sized(Value value) const {
    session_.budget.spend_on_bytes(value.content.size());
    require(value.content.size() <= parts_.longest_text);
    return value;
  }

  std::string file_name(const ast::Name& file) {
    const auto found = variables_.find(key_of(file.text, dialect_));
    return slips(Slip::VariableNamesFile) && found != variables_.end() ? found->second.value->text()
                                                                       : std::string(file.text);
  }

  std::optional<std::string> load(const std::string& path) {
    if (unwritten_.contains(path)) return unwritten_[path];
    try {
      return host_.read_file(path, parts_.longest_text);
    } catch (const FileError&) {
      return std::nullopt;
    }
  }

  void save(const std::string& path, View content) {
    try {
      host_.write_file(path, content);
    } catch (const FileError&) {
      require(slips(Slip::WriteFailsQuietly));
    }
  }

  void print(View text) {
    session_.budget.spend_on_bytes(text.size());
    if (!slips(Slip::OutputWrittenAtEnd)) return host_.write(text);
    unprinted_ += text;
  }

  void execute(const ast::Read& read) {
    const std::optional<std::string> content = load(parts_.read_path(file_name(read.file)));
    require(content || slips(Slip::MissingFileIsEmpty));
    Variable& target = variable(read.target);
    const std::string kept = slips(Slip::ReadAppends) ? target.value->text() : "";
    store(target, value_from(kept + parts_.loaded(content.value_or(""))));
  }

  void execute(const ast::Write& write) {
    const std::string path = parts_.write_path(file_name(write.file));
    std::string content = parts_.saved(value_of(write.text).text());
    if (slips(Slip::WriteNeedsFile)) require(load(path).has_value());
    if (slips(Slip::WriteAppends)) content = sized(value_from(load(path).value_or("") + content)).content;
    if (slips(Slip::FilesWrittenAtEnd)) {
      unwritten_[path] = content;
    } else {
      save(path, content);
    }
  }

  void execute(const ast::Input& input) {
    print(parts_.prompted(value_of(input.prompt).text()));
    if (line_.empty() || !slips(Slip::InputRepeatsLine)) {
      line_.clear();
      while (!line_.ends_with('\n') && host_.peek_input()) line_ += *host_.take_input();
    }
    Variable& target = variable(input.target);
    store(target, value_from((slips(Slip::InputAppends) ? target.value->text() : "") + parts_.line(line_)));
  }

  void execute(const ast::Output& output) {
    const Value value = value_of(output.value);
    require(value.type != Type::Integer || !slips(Slip::IntegerOutputRefused));
    print(parts_.shown(value.text()));
  }

  Value value_of(const ast::Right& side) {
    Value left = value_of(side.first);
    if (!side.operation) return left;
    const Value right = value_of(side.operation->operand);
    const bool plus = side.operation->sign.text == "+";
    if (left.type == Type::Integer)
      return value_from((plus ? parts_.add : parts_.subtract)(left.number(), right.number()));
    return value_from((plus ? parts_.join : parts_.remove)(left.text(), right.text()));
  }

  Value value_of(const ast::Argument& argument) {
    if (const auto* call = std::get_if<Box<ast::Call>>(&argument)) return sized(value_of(**call));
    const View text = ast::lexeme_of(argument).text;
    if (std::holds_alternative<ast::Integer>(argument)) return value_from(plain::leading_number(text));
    if (std::holds_alternative<ast::String>(argument)) return value_from(plain::same(unquoted(text)));
    const Variable& used = variable(std::get<ast::Name>(argument));
    if (used.value->type != Type::Unknown) return sized(*used.value);
    require(!slips(Slip::UnassignedRefused));
    return {used.type};
  }

  Value value_of(const ast::Call& call) {
    std::vector<Value> values;
    values.reserve(call.arguments.size());
    for (const ast::Argument& argument : call.arguments) values.push_back(value_of(argument));
    const std::string text = values[0].text();
    const auto position = [&](std::size_t index) {
      if (!slips(Slip::PositionsFromOne)) return values[index].number();
      require(values[index].number() > 0);
      return values[index].number() - 1;
    };

    switch (signature_of(call.function.text).operation) {
      case Operation::Size: return value_from(parts_.size(text));
      case Operation::AsString: return value_from(parts_.as_string(values[0].number()));
      case Operation::AsText: return value_from(parts_.as_text(text));
      case Operation::Subs: return value_from(subs(text, position(1), position(2)));
      case Operation::Locate: return value_from(parts_.locate(text, values[1].text(), position(2)));
      case Operation::Insert:
        return edited(call, parts_.insert(text, position(1), values[2].text()), Slip::InsertChangesArgument);
      default:
        return edited(call, parts_.overwrite(text, position(1), values[2].text()), Slip::OverrideChangesArgument);
    }
  }

  std::string subs(View text, Number begin, Number end) const {
    if (dialect_ != Dialect::InclusiveSubs) return parts_.subs(text, begin, end);
    if (begin > end || (end == text.size() && slips(Slip::InclusiveEndClamped))) return parts_.subs(text, begin, end);
    require(end != text.size());
    return parts_.subs(text, begin, end + 1);
  }

  Value edited(const ast::Call& call, std::string result, Slip changes_argument) {
    const auto* name = std::get_if<ast::Name>(&call.arguments.front());
    if (name != nullptr && slips(changes_argument)) store(variable(*name), value_from(result));
    return value_from(std::move(result));
  }

  const Parts& parts_;
  Session& session_;
  Host& host_;
  Dialect dialect_;
  std::map<std::string, Variable> variables_;
  std::map<std::string, std::string> unwritten_;
  std::string unprinted_;
  std::string line_;
  std::optional<Diagnostic> postponed_;
};

std::vector<Diagnostic> static_faults(const ast::Program& program, Dialect dialect, const Parts& parts) {
  try {
    check(program, dialect);
    return {};
  } catch (const Rejection& rejection) {
    std::vector<Diagnostic> faults = rejection.faults();
    std::erase_if(faults, [&](const Diagnostic& fault) {
      return fault.obligation == parts.overlooked && fault.message.starts_with(parts.overlooked_message);
    });
    return faults;
  }
}

}  // namespace

Variant model_with(const Parts& parts) {
  return with_execution(interpreter(), [parts](const Source& source, Session& session) {
    const Dialect dialect = dialect_named(session.dialect);
    const ast::Program program = parse(lex(source.text(), dialect));
    const std::vector<Diagnostic> faults = static_faults(program, dialect, parts);
    if (session.stage == "run" && (faults.empty() || parts.slip == Slip::CheckedWhileRunning)) {
      Model(parts, session).run(program, faults.empty() ? source.text().size() : faults.front().offset);
    }
    if (!faults.empty()) throw Rejection(faults);
  });
}

}  // namespace assay::reference::textjedi
