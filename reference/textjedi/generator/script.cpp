#include "reference/textjedi/generator/script.hpp"

#include <cctype>

namespace assay::generation::textjedi {
namespace {

char other_case(unsigned char letter) {
  return static_cast<char>(std::islower(letter) != 0 ? std::toupper(letter) : std::tolower(letter));
}

}  // namespace

Script::Script(Random& chance, const Request& request)
    : random(chance),
      strict(request.strict),
      dialect(request.dialect),
      respelling_(dialect != "handout" && random.percent(12) ? 30 : 0),
      stem_(random.text(random.percent(6) ? random.pick({14, 27, 28, 29}) : 0, "abc")) {}

void Script::add(Words statement) {
  words.insert(words.end(), std::make_move_iterator(statement.begin()), std::make_move_iterator(statement.end()));
  words.emplace_back(";");
  if (!random.percent(5)) words.emplace_back("\n");
}

std::string Script::respelled(std::string_view word) {
  std::string spelling(word);
  if (!random.percent(respelling_)) return spelling;
  for (char& letter : spelling) letter = random.percent(50) ? other_case(letter) : letter;
  return spelling;
}

std::string Script::new_name() {
  // No keyword ends in one of these letters, or has a digit or `_`.
  constexpr std::string_view letters = "abcfhjkpquvxyz";
  for (std::size_t tries = 0;; ++tries) {
    std::string name = tries < 3 ? stem_ : "";
    if (name.empty() && random.percent(4)) name = random.pick({"to", "new", "int", "text", "size", "from", "output"});
    name += random.pick(letters);
    if (name.size() < 28 && (tries > 1 || random.percent(10))) name += random.text(1 + random.below(3), "ab_019");
    if (dialect == "handout" && random.percent(15)) {
      name = variables_.empty() || random.percent(30) ? random.pick({"size", "output", "new", "Astext"})
                                                      : random.pick(variables_).name;
      name[0] = other_case(name[0]);
      if (name == "size" || name == "output" || name == "new") continue;
    }
    if (random.percent(1)) name = random.pick({"in", "out", "sub", "as", "if", "string"});
    if (strict && random.percent(1)) name = "prompt";
    if (names_.insert(name).second) return name;
  }
}

Value Script::constant(std::string text) {
  std::erase(text, '"');
  return {Value::Form::Constant, {'"' + text + '"'}, true, std::move(text)};
}

Value Script::constant(std::uint32_t number) {
  const std::string zeros(strict && random.percent(3) ? 1 + random.size(20) : 0, '0');
  return {Value::Form::Constant, {zeros + std::to_string(number)}, false, {}, number};
}

Value Script::use(Variable& variable) {
  const Value& value = variable.value;
  return {Value::Form::Variable, {respelled(variable.name)}, value.is_text, value.text, value.number, &variable};
}

Variable& Script::declare(bool is_text) {
  Variable& variable = variables_.emplace_back(Variable{new_name(), {.is_text = is_text}, strict});
  add({keyword("new"), keyword(is_text ? "text" : "int"), variable.name});
  return variable;
}

void Script::assign(Variable& variable, const Value& value) {
  Words statement{respelled(variable.name), ":="};
  append(statement, value.words);
  add(std::move(statement));
  variable.value = value;
  variable.readable = true;
}

Value Script::held(const Value& value) {
  Variable& variable = declare(value.is_text);
  assign(variable, value);
  return use(variable);
}

Value Script::argument(const Value& value) {
  if (value.form == Value::Form::Variable) return value;
  return strict && value.form != Value::Form::Operation && random.percent(60) ? value : held(value);
}

Value Script::operand(const Value& value) {
  const bool plain = value.form == Value::Form::Variable || (value.form == Value::Form::Constant && random.percent(70));
  return plain ? value : held(value);
}

Variable* Script::any_variable(bool is_text, int chance) {
  if (variables_.empty() || !random.percent(chance)) return nullptr;
  for (int tries = 0; tries < 4; ++tries) {
    Variable& variable = variables_[random.below(variables_.size())];
    if (variable.value.is_text == is_text && variable.readable) return &variable;
  }
  return nullptr;
}

}  // namespace assay::generation::textjedi
