#include "reference/jateste/generator/script.hpp"

namespace assay::generation::jateste {
namespace {

/// Picks evenly among the items that suit, in one pass.
template <class Item>
const Item* pick_suitable(const std::vector<Item>& items, Random& random, const auto& suits) {
  const Item* picked = nullptr;
  std::size_t seen = 0;
  for (const Item& item : items) {
    if (suits(item) && random.below(++seen) == 0) picked = &item;
  }
  return picked;
}

Place field_of(const Place& whole, const Place& field) {
  return {whole.name + '.' + field.name, field.type, whole.writable};
}

}  // namespace

std::string Script::fresh_name() {
  // With no vowels, no name is a keyword, and the affixes keep names apart.
  constexpr std::string_view letters = "xyzbcdghjkmnpqvw";
  std::string name;
  for (std::size_t rest = ++names; rest > 0; rest = (rest - 1) / letters.size()) {
    name += letters[(rest - 1) % letters.size()];
  }
  switch (random.weighted({88, 4, 4, 2, strict() ? 2 : 0})) {
    case 0: return name;
    case 1: return random.pick({"for", "if", "int", "with", "test", "print", "While"}) + name;
    case 2: return name + random.pick({"_", "1", "_2", "90"});
    case 3: return std::string(1 + random.size(300), 'o') + name;
    default: return '_' + name;
  }
}

Type Script::any_type() {
  switch (random.weighted({8, 3, 2, 3, 3, structures.empty() ? 0 : 5})) {
    case 0: return {Base::Int};
    case 1: return {Base::Double};
    case 2: return {Base::Char};
    case 3: return {Base::String};
    case 4: return {ventures(15) ? Base::String : random.pick({Base::Int, Base::Int, Base::Double, Base::Char}), true};
    default: return {Base::Struct, false, random.below(structures.size())};
  }
}

Words Script::spelled(Type type) {
  if (type.base == Base::Struct) return {"struct", structures[type.structure].name};
  Words words{type.base == Base::Int ? "int" : "string"};
  if (type.base == Base::Char) words[0] = "char";
  if (type.base == Base::Double) words[0] = ventures(20) ? "float" : "double";
  if (type.array) append(words, {"[", "]"});
  return words;
}

void Script::add(const Place& variable) {
  places.push_back(variable);
  if (variable.type.base != Base::Struct) return;
  for (const Place& field : structures[variable.type.structure].fields) add(field_of(variable, field));
}

const Place* Script::find(Type type, bool to_write) {
  return pick_suitable(places, random,
                       [&](const Place& place) { return place.type == type && (place.writable || !to_write); });
}

const Function* Script::callable(std::optional<Type> result, bool may_print) {
  constexpr std::size_t most_cost = 300;
  const Function* function = pick_suitable(functions, random, [&](const Function& candidate) {
    return (!result || candidate.result == result) && (may_print || !candidate.prints) &&
           cost + rounds * candidate.cost < most_cost;
  });
  if (function != nullptr) cost += rounds * function->cost;
  return function;
}

void for_each_leaf(const Script& script, const Place& variable, const std::function<void(const Place&)>& visit) {
  if (variable.type.base != Base::Struct) return visit(variable);
  for (const Place& field : script.structures[variable.type.structure].fields) {
    for_each_leaf(script, field_of(variable, field), visit);
  }
}

}  // namespace assay::generation::jateste
