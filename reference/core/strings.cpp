#include "reference/core/strings.hpp"

#include <algorithm>
#include <utility>

#include "reference/core/diagnostic.hpp"
#include "reference/core/text.hpp"

namespace assay::reference {

Text::Text(Text&& other) noexcept
    : memory_(other.memory_),
      view_(std::exchange(other.view_, {})),
      buffer_(std::move(other.buffer_)),
      capacity_(std::exchange(other.capacity_, 0)) {}

Text& Text::operator=(Text&& other) noexcept {
  std::swap(view_, other.view_);
  std::swap(buffer_, other.buffer_);
  std::swap(capacity_, other.capacity_);
  return *this;
}

Text::~Text() { memory_->held -= capacity_; }

void Text::append(std::string_view suffix, std::size_t offset) {
  if (suffix.empty()) return;
  char* start = make_room(view_.size() + suffix.size(), offset);
  memory_->budget.spend_on_bytes(suffix.size());
  std::ranges::copy(suffix, start + view_.size());
  view_ = {start, view_.size() + suffix.size()};
}

void Text::insert(std::size_t start, std::string_view part, std::size_t offset) {
  char* first = make_room(view_.size() + part.size(), offset);
  memory_->budget.spend_on_bytes(view_.size() - start);
  std::ranges::copy_backward(view_.substr(start), first + view_.size() + part.size());
  view_ = {first, view_.size() + part.size()};
  overwrite(start, part, offset);
}

void Text::overwrite(std::size_t start, std::string_view part, std::size_t offset) {
  memory_->budget.spend_on_bytes(part.size());
  std::ranges::copy(part, make_room(view_.size(), offset) + start);
}

void Text::erase(std::size_t start, std::size_t length, std::size_t offset) {
  if (start == 0) return narrow(view_.substr(length));
  char* first = make_room(view_.size(), offset);
  std::ranges::copy(view_.substr(start + length), first + start);
  view_.remove_suffix(length);
}

void Text::multiply(std::size_t copies, std::size_t offset) {
  const std::size_t length = view_.size() * copies;
  if (length <= view_.size()) return narrow(view_.substr(0, length));
  char* start = make_room(length, offset);
  memory_->budget.spend_on_bytes(length);
  for (std::size_t filled = view_.size(); filled < length; filled *= 2) {
    std::copy_n(start, std::min(filled, length - filled), start + filled);
  }
  view_ = {start, length};
}

void Text::make_independent(std::size_t offset) {
  constexpr std::size_t not_worth_freeing = 64;
  if (!buffer_ || capacity_ > 4 * view_.size() + not_worth_freeing) move_to_new_buffer(view_.size(), offset);
}

char* Text::make_room(std::size_t length, std::size_t offset) {
  if (length > memory_->longest) {
    reject(Phase::Dynamic, memory_->limit, offset,
           concat("the string would have ", length, " bytes; the limit is ", memory_->longest / mebibyte, " MiB"));
  }
  const auto skipped = [this] { return static_cast<std::size_t>(view_.begin() - buffer_.get()); };
  if (!buffer_ || skipped() + length > capacity_) {
    // Growing by half each time keeps a run of appends linear.
    move_to_new_buffer(std::clamp(view_.size() + view_.size() / 2, length, memory_->longest), offset);
  }
  return buffer_.get() + skipped();
}

void Text::move_to_new_buffer(std::size_t capacity, std::size_t offset) {
  if (memory_->held - capacity_ + capacity > max_memory_bytes) {
    reject(Phase::Dynamic, memory_->limit, offset,
           concat("the program's strings would take more than the limit of ", max_memory_bytes / mebibyte, " MiB"));
  }
  memory_->budget.spend_on_bytes(capacity);
  auto buffer = std::make_unique_for_overwrite<char[]>(capacity);
  std::ranges::copy(view_, buffer.get());
  view_ = {buffer.get(), view_.size()};
  buffer_ = std::move(buffer);
  memory_->held += capacity - std::exchange(capacity_, capacity);
}

}  // namespace assay::reference
