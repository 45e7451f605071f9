#pragma once

#include <span>
#include <string>

#include "reference/core/interpreter.hpp"
#include "reference/jateste/lexer.hpp"
#include "reference/jateste/memory.hpp"
#include "reference/jateste/types.hpp"

namespace assay::reference::jateste {

enum class Access { Read, Write };

/// What the language does to values, apart from the machine that decides when. One object serves one run.
class Operations {
 public:
  explicit Operations(Session& session) : session_(session), memory_(session.budget, session.trace) {}
  virtual ~Operations() = default;

  Session& session() { return session_; }
  Memory& memory() { return memory_; }

  // Rule 4.4.
  virtual std::int32_t calculate(Kind op, std::int32_t left, std::int32_t right);
  virtual double calculate_real(Kind op, double left, double right);
  virtual void negate(Cell& number, Base base);

  /// Rule 4.5.
  virtual bool compare(Kind op, const Cell& left, const Cell& right, Base base);

  /// Rule 6.4. The result replaces `left`.
  virtual void join(Cell& left, Base left_base, const Cell& right, Base right_base);

  /// Rule 4.2. Both spans have the type's width.
  virtual void store(std::span<Cell> place, std::span<const Cell> value, Type type);

  // Rules 3.3.1 to 3.3.3.
  virtual Cell new_array(std::int32_t size);
  virtual void fill(Cell& array, const Cell& list);
  virtual std::size_t position(std::int32_t index, std::size_t length, Access access);

  /// Rule D5. `active` includes the call that is about to start.
  virtual void admit_call(std::size_t active);

  /// Rule P1.
  virtual void print(const Cell& value, Base base);

  /// Rule 6.6.
  virtual void give_verdict(std::string_view label, bool passed);

 private:
  Session& session_;
  Memory memory_;
  std::size_t calls_ = 0;
};

/// An int, double or char as `print` writes it.
std::string text_of(const Cell& value, Base base);

}  // namespace assay::reference::jateste
