#include "reference/core/text.hpp"
#include "reference/jateste/expression_checker.hpp"

namespace assay::reference::jateste {
namespace {

/// Rule 6.4: a struct or array is passed by reference.
checked::Expression as_argument(checked::Expression value) {
  if (!value.type.is_aggregate()) return value;
  if (const auto* read = std::get_if<checked::Read>(&value.node)) {
    value.node = checked::Reference{read->place};
    return value;
  }
  const Type type = value.type;
  const std::size_t offset = value.offset;
  return checked::make(checked::Temporary{}, type, offset, std::move(value));
}

}  // namespace

checked::Expression ExpressionChecker::check(const ast::Call& call) {
  std::vector<checked::Expression> arguments;
  arguments.reserve(call.arguments.size());
  for (const ast::Expression& argument : call.arguments) arguments.push_back(value(argument));
  if (is_built_in(call.name.text)) return print(call, std::move(arguments));

  const auto found = environment_.signatures.find(call.name.text);
  if (found == environment_.signatures.end()) {
    environment_.fault("6.3.not-declared", call.name,
                       concat("function ", quote(call.name.text), " has no prototype or definition before this call"));
    return {};
  }
  Signature& signature = found->second;
  if (signature.disputed) return {};
  if (!signature.defined) signature.early_calls.push_back(call.name);
  if (!count_arguments(call, signature.parameters.size())) return {{}, signature.result};

  bool sound = true;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    checked::Expression& argument = arguments[index];
    if (argument.type != signature.parameters[index] || argument.type.faulty()) {
      environment_.require(signature.parameters[index], argument, call.arguments[index], "6.3.argument-type",
                           concat("argument ", index + 1, " of ", quote(call.name.text)));
      sound = false;
    }
    argument = as_argument(std::move(argument));
  }
  if (!sound) return {{}, signature.result};

  checked::Expression result{checked::Call{signature.function}, signature.result, call.name.offset,
                             std::move(arguments)};
  environment_.add_form(result.forms, "6.3.arguments");
  return result;
}

checked::Expression ExpressionChecker::print(const ast::Call& call, std::vector<checked::Expression> arguments) {
  if (!count_arguments(call, 1)) return {{}, void_type};
  const Type type = arguments[0].type;
  if (call.name.text == "print_string") {
    environment_.require(string_type, arguments[0], call.arguments[0], "6.3.argument-type",
                         "argument 1 of 'print_string'");
  } else if (!type.is_primitive() && !type.faulty()) {
    environment_.fault("P1.unprintable", call.arguments[0],
                       concat("'print' takes an int, double, char or string, not ", environment_.described(type)));
  }
  if (!type.is_primitive()) return {{}, void_type};
  return {checked::Print{}, void_type, call.name.offset, std::move(arguments)};
}

bool ExpressionChecker::count_arguments(const ast::Call& call, std::size_t wanted) {
  if (call.arguments.size() == wanted) return true;
  environment_.fault("6.3.argument-count", call.name,
                     concat("function ", quote(call.name.text), " takes ", wanted,
                            wanted == 1 ? " argument" : " arguments", ", but is given ", call.arguments.size()));
  return false;
}

}  // namespace assay::reference::jateste
