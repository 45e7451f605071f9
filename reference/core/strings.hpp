#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "reference/core/limits.hpp"
#include "reference/core/trace.hpp"

namespace assay::reference {

/// What all the strings of one run hold between them (rule D5).
struct StringMemory {
  Budget& budget;
  Obligation limit = "D5.string-length";
  std::size_t longest = max_string_bytes;
  std::size_t held = 0;
};

/// A string value. It views a constant or a variable until it has to change, so reading and slicing copy nothing.
/// An operation that would pass a limit throws a Rejection at `offset`, before it allocates.
class Text {
 public:
  explicit Text(StringMemory& memory, std::string_view viewed = {}) : memory_(&memory), view_(viewed) {}
  Text(Text&& other) noexcept;
  Text& operator=(Text&& other) noexcept;
  ~Text();

  std::string_view view() const { return view_; }

  /// Keeps only `part`, which lies within view().
  void narrow(std::string_view part) { view_ = part; }

  void append(std::string_view suffix, std::size_t offset);
  void insert(std::size_t start, std::string_view part, std::size_t offset);
  void overwrite(std::size_t start, std::string_view part, std::size_t offset);  ///< `part` must fit.
  void erase(std::size_t start, std::size_t length, std::size_t offset);
  void multiply(std::size_t copies, std::size_t offset);

  /// Stops viewing others' memory, and gives back most of its own that it no longer needs.
  void make_independent(std::size_t offset);

 private:
  /// Makes the value this Text's own, with room to grow to `length`, and returns its first byte.
  char* make_room(std::size_t length, std::size_t offset);
  void move_to_new_buffer(std::size_t capacity, std::size_t offset);

  StringMemory* memory_;
  std::string_view view_;  // Lies within buffer_, if there is one.
  std::unique_ptr<char[]> buffer_;
  std::size_t capacity_ = 0;
};

}  // namespace assay::reference
