#include "reference/jateste/environment.hpp"

#include <algorithm>

#include "reference/core/text.hpp"

namespace assay::reference::jateste {

void Environment::fault(Obligation obligation, const Token& token, std::string message) {
  trace_.note_if(may_never_run, "E1.dead-code");
  faults.push_back({Phase::Static, obligation, token.offset, std::move(message), std::string(token.text)});
}

void Environment::fault(Obligation obligation, const ast::Expression& expression, std::string message) {
  fault(obligation, Token{.offset = static_cast<std::uint32_t>(ast::offset_of(expression))}, std::move(message));
}

bool Environment::require(Type wanted, const checked::Expression& value, const ast::Expression& written,
                          Obligation obligation, std::string_view what) {
  if (wanted.faulty() || value.type.faulty()) return false;
  if (value.type == wanted) return true;
  fault(obligation, written, concat(what, " must be ", described(wanted), ", not ", described(value.type)));
  return false;
}

Type Environment::resolve(const ast::TypeName& name) {
  switch (name.word.kind) {
    case Kind::Void: return void_type;
    case Kind::Int: return {Base::Int, name.array};
    case Kind::Char: return {Base::Char, name.array};
    case Kind::String: return {Base::String, name.array};
    case Kind::Double:
    case Kind::Float: return {Base::Double, name.array};
    default: break;
  }
  if (const auto found = struct_types.find(name.word.text); found != struct_types.end()) return found->second;
  fault("3.2.1.unknown-struct", name.word,
        concat("no struct ", quote(name.word.text), " is defined before this point"));
  return {};
}

std::size_t Environment::declare(const Token& name, Type type, checked::Storage storage) {
  if (scopes().innermost_has(name.text)) {
    fault("D1.redeclared", name, concat("variable ", quote(name.text), " is already declared in this scope"));
    if (program.variables[*scopes().find(name.text)].type != type) type = {};
  }
  lean_on_if(scopes().find(name.text).has_value(), "5.4.shadowing");
  scopes().declare(name.text, program.variables.size());
  program.variables.push_back({name.text, type, storage});
  return program.variables.size() - 1;
}

std::string Environment::described(Type type) const {
  const std::string_view brackets = type.array ? "[]" : "";
  switch (type.base) {
    case Base::Int: return concat("an int", brackets);
    case Base::Double: return concat("a double", brackets);
    case Base::Char: return concat("a char", brackets);
    case Base::String: return concat("a string", brackets);
    case Base::Boolean: return "a boolean";
    case Base::Struct: return concat("a struct ", quote(structures[type.structure].name));
    default: return "nothing";
  }
}

void Environment::add_form_if(bool exercised, checked::Forms& forms, Obligation obligation) const {
  if (exercised && tracing() && std::ranges::find(forms, obligation) == forms.end()) forms.push_back(obligation);
}

}  // namespace assay::reference::jateste
