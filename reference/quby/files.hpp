#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "reference/core/interpreter.hpp"
#include "reference/quby/checked.hpp"

namespace assay::reference::quby {

/// A file's number, and the place in the program that a fault in using it belongs to.
struct FileUse {
  std::int32_t number;
  std::size_t offset;
};

/// Rules F1 to F3: the program's files, as streams of bytes. A file's text is held in memory while it is open, and
/// goes to the host in one piece. Each operation throws a Rejection for a dynamic error.
class Files {
 public:
  Files(const checked::Program& program, Session& session);

  void reset(FileUse use);
  void rewrite(FileUse use);
  void assign(FileUse use, std::string name);

  /// Refuses a file that cannot be written or read, before any value for it is evaluated.
  void require_writing(FileUse use);
  void require_reading(FileUse use);

  void write(FileUse use, std::string_view text);

  /// The next byte, or nothing at the end of the file.
  std::optional<char> peek(FileUse use);
  std::optional<char> take(FileUse use);
  bool at_end(FileUse use);

  /// Records whether this use of the file reads a string, and tells whether the one before it did.
  bool exchange_string_mark(FileUse use, bool reads_string);

  /// Hands over what has been written, as the run ends. Gives a fault for each file that could not be saved.
  std::vector<Diagnostic> save_all();

  [[noreturn]] void fail(FileUse use, Obligation obligation, std::string_view complaint) const;

 private:
  enum class Mode { Closed, Reading, Writing };

  struct State {
    Mode mode = Mode::Closed;
    std::optional<std::string> path;

    std::string text;
    std::size_t position = 0;
    std::optional<std::size_t> unsaved_write;  ///< Where the latest write that the host has not seen stands.
    bool after_string = false;
  };

  State& state_of(FileUse use);
  State& close(FileUse use);
  State& prepare_to_open(FileUse use);
  void save(std::int32_t number);
  void hold(State& file, std::string text);
  [[noreturn]] void fail_mode(FileUse use, std::string_view wanted);

  const std::vector<checked::File>& declared_;
  Session& session_;
  std::vector<State> states_;
  std::unordered_map<std::string, std::int32_t> last_writer_;
  std::size_t held_bytes_ = 0;
};

}  // namespace assay::reference::quby
