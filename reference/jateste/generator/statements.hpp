#pragma once

#include <span>

#include "reference/jateste/generator/expressions.hpp"
#include "reference/jateste/generator/patterns.hpp"

namespace assay::generation::jateste {

/// Writes the items of one function, one `using` block or the top level. Every loop ends.
class Statements {
 public:
  /// `function` is null outside one.
  Statements(Script& script, Words& out, const Function* function, bool may_print)
      : script_(script),
        random_(script.random),
        expressions_(script),
        out_(out),
        function_(function),
        may_print_(may_print) {}

  void item(int depth);

  /// Declares a variable and sets all of it.
  void declare(Type type);

  /// Prints what a place holds.
  void show(const Place& place);

  void print(const Words& value);
  void leave();

  /// Places one of the faults between two prints, perhaps in code that never runs.
  void fault(std::span<const Pattern> faults, bool must_run);

 private:
  void write(const Words& words) { append(out_, words); }
  void initialise(const Place& leaf);
  void show_element(const Words& element, Base base);
  void print_something();
  void assign();
  void update();
  void copy_whole();
  void call();
  void choose(int depth);
  void loop(int depth);
  void nest_deeply();
  void leave_early();
  void block(int depth, const Words& last = {});
  void body(int depth);

  Script& script_;
  Random& random_;
  Expressions expressions_;
  Words& out_;
  const Function* function_;
  bool may_print_;
};

}  // namespace assay::generation::jateste
