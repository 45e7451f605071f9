#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "reference/core/generator/generator.hpp"
#include "reference/core/generator/token_text.hpp"

namespace assay::generation::jateste {

/// An int that is assigned, passed or returned is at most this far from zero.
constexpr std::int64_t assigned_bound = 1000;

/// What a place may hold, once increments have added to that.
constexpr std::int64_t held_bound = 3000;

enum class Base { Int, Double, Char, String, Struct };

struct Type {
  Base base = Base::Int;
  bool array = false;
  std::size_t structure = 0;

  bool operator==(const Type&) const = default;
};

/// A variable, a field of one, or the declaration of a field or parameter.
struct Place {
  std::string name;
  Type type;
  bool writable = true;
  std::int64_t low = -held_bound;
  std::int64_t high = held_bound;
};

struct Structure {
  std::string name;
  std::vector<Place> fields;
  std::size_t leaves = 0;
};

struct Function {
  std::string name;
  std::optional<Type> result;
  std::vector<Place> parameters;
  bool prints = false;  ///< If so, it is never an operand, where the order of evaluation would show.
  std::size_t cost = 0;
};

/// What the program being written has so far.
struct Script {
  Random& random;
  Request request;
  std::size_t array_length;  ///< Of every array in `places`.

  std::vector<Structure> structures;
  std::vector<Function> functions;  ///< Those that are complete.
  std::vector<Place> places;        ///< Those in scope, which all have values.
  Words definitions;                ///< To stand ahead of the top-level part being written.

  std::size_t rounds = 1;  ///< How often the code being written may run, for one run of its function.
  std::size_t cost = 0;    ///< About how many statements that function runs.
  std::size_t names = 0;

  bool strict() const { return request.strict; }
  bool needs_tests() const { return request.dialect == "tests-required"; }

  /// True now and then, where optional behaviour is allowed.
  bool ventures(int percent) { return strict() && random.percent(percent); }

  std::string fresh_name();
  Type any_type();
  Words spelled(Type type);

  /// Brings a variable into scope, with its fields at every depth.
  void add(const Place& variable);

  /// A place of the type, or null.
  const Place* find(Type type, bool to_write);

  /// A function that is cheap enough to call here, or null. With no `result`, any will do.
  const Function* callable(std::optional<Type> result, bool may_print = false);
};

/// Calls `visit` with each part of the variable that is no struct.
void for_each_leaf(const Script& script, const Place& variable, const std::function<void(const Place&)>& visit);

}  // namespace assay::generation::jateste
