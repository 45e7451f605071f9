#include "reference/jateste/statement_checker.hpp"

#include "reference/core/text.hpp"
#include "reference/jateste/tracing.hpp"

namespace assay::reference::jateste {

checked::Statement StatementChecker::item(const ast::Item& written, bool may_declare) {
  const Descent descent(environment_);
  if (const auto* expression = std::get_if<ast::Expression>(&written); expression != nullptr && may_declare) {
    if (const std::optional<ast::Declaration> declaration = declaration_in(*expression)) {
      environment_.lean_on_if(true, "3.3.1.declares");
      return check(*declaration);
    }
  }
  return std::visit(Overloaded{[&]<class Node>(const Box<Node>& node) { return check(*node); },
                               [&](const auto& node) { return check(node); }},
                    written);
}

checked::Block StatementChecker::items(const ast::Block& block) {
  const Conditionally after_return(environment_, false);
  checked::Block result;
  result.reserve(block.items.size());
  for (const ast::Item& written : block.items) {
    result.push_back(item(written));
    if (std::holds_alternative<ast::Return>(written)) environment_.may_never_run = true;
  }
  return result;
}

checked::Expression StatementChecker::boolean(const ast::Expression& written, Obligation obligation,
                                              std::string_view what) {
  checked::Expression value = expressions_.value(written);
  if (!environment_.require(boolean_type, value, written, obligation, what)) return {{}, boolean_type};
  return value;
}

checked::Expression StatementChecker::condition(const ast::Expression& written) {
  return boolean(written, "5.condition-type", "a condition");
}

checked::Block StatementChecker::body(const ast::Item& written) {
  const Conditionally inside(environment_);
  checked::Block result;
  result.push_back(item(written, false));
  return result;
}

std::optional<ast::Declaration> StatementChecker::declaration_in(const ast::Expression& expression) {
  const auto* assignment = ast::as<ast::Assignment>(expression);
  if (assignment == nullptr || assignment->op.kind != Kind::Assign) return std::nullopt;
  const auto* name = std::get_if<Token>(&assignment->target);
  const auto* made = ast::as<ast::New>(assignment->value);
  if (name == nullptr || name->kind != Kind::Name || made == nullptr) return std::nullopt;
  if (environment_.scopes().find(name->text) || environment_.top_level.find(name->text)) return std::nullopt;
  return ast::Declaration{{{made->element, true}, *name}, ast::Operation{assignment->op, assignment->value}};
}

checked::Statement StatementChecker::check(const ast::Expression& expression) {
  checked::Expression value = expressions_.effect(expression);
  const bool stores = std::holds_alternative<checked::Assign>(value.node) ||
                      std::holds_alternative<checked::Fill>(value.node) ||
                      std::holds_alternative<checked::Update>(value.node);
  environment_.add_form_if(!stores && value.type != void_type, value.forms, "4.1.discarded");
  return {checked::Evaluate{std::move(value)}};
}

checked::Statement StatementChecker::check(const ast::Declaration& declaration) {
  const auto& [type_name, name] = declaration.variable;
  const Type type = environment_.resolve(type_name);
  checked::Expression value;
  if (const auto& initialiser = declaration.initialiser) {
    value = expressions_.stored(type, initialiser->op, initialiser->operand);
    environment_.lean_on_if(true, "4.2.initialiser");
  }
  const std::size_t variable = environment_.declare(name, type, checked::Storage::Local);
  const Type declared = environment_.program.variables[variable].type;
  if (value.type != declared || declared.faulty()) value = {checked::Zero{}, declared, name.offset};
  environment_.add_form_if(type.is(Base::Struct), value.forms, "3.2.2.own-fields");
  return {checked::Declare{variable, std::move(value)}};
}

checked::Statement StatementChecker::check(const ast::Return& leave) {
  const Type wanted = environment_.result;
  checked::Expression value = leave.value ? expressions_.value(*leave.value) : checked::Expression{{}, void_type};
  if (environment_.region != Region::Function) {
    environment_.fault("5.5.outside-function", leave.keyword, "'return' stands only inside a function");
    return {};
  }
  if (value.type != wanted) {
    if (!value.type.faulty() && !wanted.faulty()) {
      environment_.fault("5.5.wrong-type", leave.keyword,
                         concat("this function returns ", environment_.described(wanted), ", not ",
                                environment_.described(value.type)));
    }
    value = {checked::Zero{}, wanted, leave.keyword.offset};
  }
  environment_.add_form_if(leave.value.has_value(), value.forms, "5.5.value");
  return {checked::Return{std::move(value)}};
}

checked::Statement StatementChecker::check(const ast::Block& block) {
  environment_.scopes().open();
  checked::Statement result{items(block)};
  environment_.scopes().close();
  environment_.add_form(result.forms, "5.4.sequence");
  return result;
}

checked::Statement StatementChecker::check(const ast::If& chain) {
  checked::If choice;
  for (const ast::Branch& branch : chain.branches) {
    const Conditionally after_first(environment_, !choice.branches.empty());
    choice.branches.push_back({condition(branch.condition), body(branch.body)});
  }
  if (chain.otherwise) choice.otherwise = body(*chain.otherwise);

  checked::Statement result{std::move(choice)};
  environment_.add_form(result.forms, "5.1.branch");
  environment_.add_form_if(environment_.tracing() && has_dangling_else(chain), result.forms, "5.1.nearest-if");
  return result;
}

checked::Statement StatementChecker::check(const ast::While& loop) {
  checked::Statement result{checked::Loop{Kind::While, condition(loop.condition), body(loop.body)}};
  environment_.add_form(result.forms, "5.2.loop");
  return result;
}

checked::Statement StatementChecker::check(const ast::For& loop) {
  environment_.scopes().open();
  checked::Block whole;
  if (loop.start) whole.push_back(item(*loop.start));
  checked::Loop rounds{Kind::For, condition(loop.condition), body(loop.body)};
  if (loop.step) {
    const Conditionally after_body(environment_);
    rounds.step.push_back(check(*loop.step));
  }
  whole.push_back({std::move(rounds)});
  environment_.scopes().close();

  checked::Statement result{std::move(whole)};
  environment_.add_form(result.forms, "5.3.loop");
  return result;
}

}  // namespace assay::reference::jateste
