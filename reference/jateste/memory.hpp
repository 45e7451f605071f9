#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "reference/core/limits.hpp"
#include "reference/core/trace.hpp"

namespace assay::reference::jateste {

// Rule D5 states these.
constexpr std::size_t max_active_calls = 20'000;
constexpr std::size_t max_value_bytes = 256 * mebibyte;

/// Throws a dynamic error. The machine adds its place.
[[noreturn]] void fail(Obligation obligation, std::string message);

class Content;

/// How a cell got its value, which only the trace asks.
enum class Origin : std::uint8_t { Computed, NeverSet, CopyOfPlace };

/// An int, char, boolean, address, double, string or array. As it is first made, it is the zero of each.
struct Cell {
  std::int32_t integer = 0;
  Origin origin = Origin::Computed;
  double real = 0;
  std::shared_ptr<Content> content;  ///< Shared between copies until one of them changes.

  std::string_view text() const;
  std::span<const Cell> elements() const;
};

/// The text of a string or the elements of an array, counted against the limit while it lives.
class Content {
 public:
  explicit Content(std::size_t& total) : total_(total) {}
  Content(const Content&) = delete;
  Content& operator=(const Content&) = delete;
  ~Content() { total_ -= counted_; }

 private:
  friend struct Cell;
  friend class Memory;

  std::size_t& total_;
  std::size_t counted_ = 0;
  std::string text_;
  std::vector<Cell> elements_;
};

/// All the values of a run. Whatever makes them grow checks the limit first, and spends the budget.
class Memory {
 public:
  Memory(Budget& budget, Trace trace) : budget_(budget), trace_(trace) {}

  /// Fails unless there is room for so many more cells on the stacks.
  void make_room(std::size_t cells) { require(cells * sizeof(Cell)); }

  Cell make_text(std::string_view text, std::string_view suffix = {});
  Cell make_array(std::size_t length);

  /// `suffix` must not view text that only `string` holds.
  void append(Cell& string, std::string_view suffix);

  /// The array's elements, which no other value then shares.
  std::span<Cell> own_elements(Cell& array);

 private:
  void require(std::size_t bytes);
  void count(Content& content, std::size_t bytes);
  Cell make_content();
  [[gnu::noinline]] Cell copy_of(const Cell& array);

  Budget& budget_;
  Trace trace_;
  std::size_t content_bytes_ = 0;  // Ahead of the stacks, whose cells update it as they go.

 public:
  std::vector<Cell> variables;
  std::vector<Cell> operands;
};

}  // namespace assay::reference::jateste
