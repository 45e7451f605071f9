#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "reference/jateste/ast.hpp"
#include "reference/jateste/checked.hpp"
#include "reference/jateste/scopes.hpp"

namespace assay::reference::jateste {

struct Field {
  Type type;
  std::size_t cell;
};

struct Structure {
  std::string_view name;
  std::unordered_map<std::string_view, Field> fields;
};

struct Signature {
  std::size_t function;
  Type result;
  std::vector<Type> parameters;
  bool defined = false;
  bool disputed = false;           ///< Two headers differ, so no call can be judged.
  std::vector<Token> early_calls;  ///< Those made while it had only a prototype.
};

/// The kind of code that is being checked.
enum class Region { TopLevel, Function, Using, Assertion };

/// What the parts of the checker share: the names declared so far, the program built so far, and the faults.
class Environment {
 public:
  explicit Environment(Trace trace) : trace_(trace) {}

  checked::Program program;
  std::vector<Structure> structures;
  std::unordered_map<std::string_view, Type> struct_types;
  std::unordered_map<std::string_view, Signature> signatures;

  Region region = Region::TopLevel;
  Scopes top_level;
  Scopes locals;
  Type result;                 ///< Of the function being checked.
  bool may_never_run = false;  ///< Whether the code being checked depends on a condition, a call or a stage.
  std::size_t depth = 0;

  std::vector<Diagnostic> faults;
  Obligations leaned_on;  ///< Behaviour that an implementation needs just to accept the program.

  Scopes& scopes() { return region == Region::TopLevel ? top_level : locals; }

  /// Records a fault at a token, which becomes its lexeme.
  void fault(Obligation obligation, const Token& token, std::string message);
  void fault(Obligation obligation, const ast::Expression& expression, std::string message);

  /// Reports that `what` has the wrong type, unless it has the right one or a fault. True if it has the right one.
  bool require(Type wanted, const checked::Expression& value, const ast::Expression& written, Obligation obligation,
               std::string_view what);

  Type resolve(const ast::TypeName& name);
  std::size_t declare(const Token& name, Type type, checked::Storage storage);

  /// "an int", "a struct point" and so on.
  std::string described(Type type) const;

  bool tracing() const { return trace_.enabled(); }
  void lean_on_if(bool exercised, Obligation obligation) {
    if (exercised && tracing()) leaned_on.insert(obligation);
  }
  void add_form_if(bool exercised, checked::Forms& forms, Obligation obligation) const;
  void add_form(checked::Forms& forms, Obligation obligation) const { add_form_if(true, forms, obligation); }

 private:
  Trace trace_;
};

/// Counts a level of the tree while it lives, to trace a program that leans on rule D5's limit being generous.
class Descent {
 public:
  explicit Descent(Environment& environment) : depth_(environment.depth) {
    constexpr std::size_t deep = 128;
    environment.lean_on_if(++depth_ > deep, "D5.nesting");
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

 private:
  std::size_t& depth_;
};

/// Marks the code that is checked while it lives as code that may never run.
class Conditionally {
 public:
  explicit Conditionally(Environment& environment, bool applies = true)
      : flag_(environment.may_never_run), before_(flag_) {
    flag_ = flag_ || applies;
  }
  Conditionally(const Conditionally&) = delete;
  Conditionally& operator=(const Conditionally&) = delete;
  ~Conditionally() { flag_ = before_; }

 private:
  bool& flag_;
  bool before_;
};

}  // namespace assay::reference::jateste
