#include "reference/slice/generator/draft.hpp"

#include "reference/core/text.hpp"
#include "reference/slice/generator/lexemes.hpp"

namespace assay::generation::slice {

bool Draft::add(const Statement& statement) {
  if (!machine.run(statement)) return false;
  append(words, words_of(statement));
  return true;
}

std::string Draft::fresh_name() {
  std::string name = any_name(random);
  if (request.strict && random.percent(10)) name = random.pick<std::string>({"A", "X", "S", "Print", "VAR"});
  while (!names_.insert(request.strict ? name : reference::lower_case(name)).second)
    name += random.text(1, "0123456789");
  return name;
}

std::string Draft::declare(Expression value) {
  std::string name = fresh_name();
  add({"var", name, std::move(value)});
  return name;
}

std::string Draft::variable_of(Type type) {
  const std::optional<std::string> name = maker.variable_of(type);
  return name ? *name : declare(maker.make(type, 0));
}

}  // namespace assay::generation::slice
