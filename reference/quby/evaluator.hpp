#pragma once

#include "reference/core/interpreter.hpp"
#include "reference/quby/checked.hpp"
#include "reference/quby/files.hpp"
#include "reference/quby/storage.hpp"

namespace assay::reference::quby {

/// Runs a checked program once. A derived class can give a statement, a step or a place another meaning.
class Evaluator {
 public:
  Evaluator(const checked::Program& program, Session& session);
  virtual ~Evaluator() = default;

  /// Throws a Rejection for a dynamic error.
  void run();

  void run(const checked::Block& block);
  virtual void execute(const checked::Statement& statement);

  Value value_of(const checked::Expression& expression);
  std::int32_t number_of(const checked::Expression& expression) { return value_of(expression).number; }
  virtual void apply(Value& value, const checked::Step& step);
  virtual std::size_t slot_of(const checked::Place& place);

  Storage& storage() { return storage_; }
  Files& files() { return files_; }

 private:
  void perform(const checked::Assign& assign, std::size_t offset);
  void perform(const checked::Call& call, std::size_t offset);
  void perform(const checked::If& choice, std::size_t offset);
  void perform(const checked::While& loop, std::size_t offset);
  void perform(const checked::Do& loop, std::size_t offset);
  void perform(const checked::Case& choice, std::size_t offset);
  void perform(const checked::Module& module, std::size_t offset);
  void perform(const checked::Write& write, std::size_t offset);
  void perform(const checked::Read& read, std::size_t offset);
  void perform(const checked::FileCommand& command, std::size_t offset);
  void perform(const checked::NameFile& naming, std::size_t offset);

  const checked::Program& program_;
  Budget& budget_;
  Trace trace_;
  Storage storage_;
  Files files_;
  int running_blocks_ = 0;
  std::size_t latest_offset_ = 0;  ///< Of the statement that started last.
};

}  // namespace assay::reference::quby
