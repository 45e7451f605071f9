#pragma once

#include <functional>

#include "reference/quby/generator/expressions.hpp"

namespace assay::generation::quby {

/// Adds declarations and statements that run without error, and end, to a program's words.
class Items {
 public:
  Items(World& world, Words& words) : world_(world), random_(world.random), expressions_(world), words_(words) {}

  /// `depth` bounds how deeply blocks nest inside it.
  void add_item(int depth);
  void add_module(int depth);

  /// Writes out some of the visible variables.
  void add_report();

 private:
  // declarations.cpp
  void add_constant();
  void add_variable();
  void add_array();
  Routine add_routine(int depth, bool is_public);
  std::string name_to_declare();
  void add_type_of(Named& variable);

  // statements.cpp
  void add_assignment();
  void add_write();
  void add_print(Kind kind, const Expression& value);
  void add_call(const Routine& routine);
  void add_if(int depth);
  void add_case(int depth);
  void add_loop(int depth);
  void add_block(int depth);
  void add_items(int depth);

  /// Runs `fill` in a scope of its own.
  void in_scope(const std::function<void()>& fill);
  int any_depth() { return static_cast<int>(random_.weighted({3, 5, 4, 1})); }
  void add(const Words& words) { append(words_, words); }

  World& world_;
  Random& random_;
  Expressions expressions_;
  Words& words_;
  std::int64_t cost_ = 0;    ///< The most statements that the routine or program runs, so far.
  std::int64_t rounds_ = 1;  ///< How often the enclosing loops run the block being made.
};

}  // namespace assay::generation::quby
