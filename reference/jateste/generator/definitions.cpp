#include "reference/jateste/generator/definitions.hpp"

#include <utility>

#include "reference/jateste/generator/statements.hpp"

namespace assay::generation::jateste {
namespace {

constexpr std::size_t most_leaves = 8;
constexpr std::int64_t deepest_recursion = 4;

Words header_of(const Function& function, Script& script, bool rename) {
  Words words = script.ventures(15) ? Words{"private", "func"} : Words{"func"};
  append(words, function.result ? script.spelled(*function.result) : Words{"void"});
  append(words, {function.name, "("});
  for (const Place& parameter : function.parameters) {
    if (words.back() != "(") words.emplace_back(",");
    append(words, script.spelled(parameter.type));
    words.push_back(rename ? script.fresh_name() : parameter.name);
  }
  words.emplace_back(")");
  return words;
}

/// `if (n > 0) f(n - 1, ...);` where the first parameter counts down.
void recurse(const Function& function, Script& script, Words& out) {
  const std::string& counter = function.parameters[0].name;
  append(out, {"if", "(", counter, ">", "0", ")", function.name, "(", counter, "-", "1"});
  for (std::size_t index = 1; index < function.parameters.size(); ++index) {
    out.emplace_back(",");
    append(out, Expressions(script).value(function.parameters[index].type, 1).words);
  }
  append(out, {")", ";"});
}

/// Mostly true, without our knowing any value.
Words assertion(Script& script) {
  Expressions expressions(script);
  if (script.random.percent(12)) return expressions.boolean(2).words;
  const Function& tested = script.functions.empty() ? Function{} : script.functions.back();
  const bool compares = !tested.prints && (tested.result == Type{Base::Int} || tested.result == Type{Base::Char});
  const Expression value = (compares ? expressions.call(tested, 1) : std::nullopt).value_or(expressions.integer(1));
  return combined(value, "==", value, Level::Comparison).words;
}

}  // namespace

Words define_structure(Script& script) {
  Structure structure{script.fresh_name()};
  Words words{"struct", structure.name, "=", "{"};
  for (std::size_t count = 1 + script.random.below(3); count > 0; --count) {
    Place field{script.fresh_name(), script.any_type()};
    field.type.array = field.type.array && script.strict();
    std::size_t leaves = field.type.base == Base::Struct ? script.structures[field.type.structure].leaves : 1;
    if (structure.leaves + leaves > most_leaves) {
      field.type = {Base::Int};
      leaves = 1;
    }
    structure.leaves += leaves;
    append(words, script.spelled(field.type));
    append(words, {field.name, ";"});
    structure.fields.push_back(std::move(field));
  }
  append(words, {"}", ";"});
  script.structures.push_back(std::move(structure));
  return words;
}

Words define_function(Script& script) {
  Random& random = script.random;
  Function function{script.fresh_name()};
  if (random.percent(75)) function.result = script.any_type();
  function.prints = !function.result || random.percent(20);
  const bool recursive = function.prints && random.percent(30);
  if (recursive) function.parameters.push_back({script.fresh_name(), {Base::Int}, false, 0, deepest_recursion});
  for (std::size_t count = random.weighted({2, 4, 4, 2, 1}); count > 0; --count) {
    // What changing a parameter does to the caller is an optional choice.
    function.parameters.push_back({script.fresh_name(), script.any_type(), script.strict()});
  }

  Words words;
  if (random.percent(20)) {
    words = header_of(function, script, true);
    words.emplace_back(";");
  }
  append(words, header_of(function, script, false));
  words.emplace_back("{");

  std::vector<Place> globals = std::exchange(script.places, {});
  const std::size_t outer_cost = std::exchange(script.cost, 1);
  for (const Place& parameter : function.parameters) script.add(parameter);
  Statements statements(script, words, &function, function.prints);
  if (recursive) recurse(function, script, words);
  for (std::size_t count = random.below(3); count > 0; --count) statements.item(1);
  if (function.prints && !script.places.empty()) statements.show(Place(random.pick(script.places)));
  if (function.result) statements.leave();
  words.emplace_back("}");
  function.cost = std::exchange(script.cost, outer_cost) * (recursive ? deepest_recursion + 1 : 1);
  script.places = std::move(globals);

  script.functions.push_back(std::move(function));
  append(words, write_tests(script));
  return words;
}

Words write_tests(Script& script) {
  Random& random = script.random;
  Words words;
  if (script.request.stage != "test" && !script.needs_tests() && !random.percent(15)) return words;

  std::vector<Place> globals = std::exchange(script.places, {});
  do {
    Words setup;
    Statements statements(script, setup, nullptr, false);
    if (random.percent(50)) {
      for (std::size_t count = 1 + random.below(3); count > 0; --count) statements.item(1);
    }
    append(words, {script.ventures(15) ? "with\n  test" : "with test", "{"});
    for (std::size_t count = 1 + random.below(3); count > 0; --count) {
      append(words, assertion(script));
      words.emplace_back(";");
    }
    words.emplace_back("}");
    if (!setup.empty()) {
      append(words, {"using", "{"});
      append(words, setup);
      words.emplace_back("}");
    }
    script.places.clear();
  } while (random.percent(25));
  script.places = std::move(globals);
  return words;
}

}  // namespace assay::generation::jateste
