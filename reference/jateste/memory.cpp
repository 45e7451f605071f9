#include "reference/jateste/memory.hpp"

#include <algorithm>

#include "reference/core/diagnostic.hpp"
#include "reference/core/text.hpp"

namespace assay::reference::jateste {
namespace {

constexpr std::size_t content_header_bytes = 32;
static_assert(sizeof(Cell) + content_header_bytes <= 64, "Rule D5 promises this");

/// Past this, a program leans on the limit being generous.
constexpr std::size_t much_memory = 2 * mebibyte;

[[noreturn, gnu::noinline]] void fail_on_memory() {
  fail("D5.memory", concat("the program's values need more than the limit of ", max_value_bytes / mebibyte, " MiB"));
}

}  // namespace

void fail(Obligation obligation, std::string message) { reject(Phase::Dynamic, obligation, 0, std::move(message)); }

std::string_view Cell::text() const { return content ? std::string_view(content->text_) : ""; }

std::span<const Cell> Cell::elements() const { return content ? content->elements_ : std::span<const Cell>(); }

void Memory::require(std::size_t bytes) {
  const std::size_t total = content_bytes_ + (variables.size() + operands.size()) * sizeof(Cell) + bytes;
  if (total > max_value_bytes) fail_on_memory();
  trace_.note_if(total > much_memory, "D5.memory");
  budget_.spend_on_bytes(bytes);
}

void Memory::count(Content& content, std::size_t bytes) {
  require(bytes);
  content.counted_ += bytes;
  content_bytes_ += bytes;
}

Cell Memory::make_content() {
  Cell cell{.content = std::make_shared<Content>(content_bytes_)};
  count(*cell.content, content_header_bytes);
  return cell;
}

Cell Memory::make_text(std::string_view text, std::string_view suffix) {
  Cell string = make_content();
  count(*string.content, text.size() + suffix.size());
  string.content->text_.reserve(text.size() + suffix.size());
  string.content->text_.append(text).append(suffix);
  return string;
}

Cell Memory::make_array(std::size_t length) {
  Cell array = make_content();
  count(*array.content, length * sizeof(Cell));
  array.content->elements_.resize(length);
  return array;
}

void Memory::append(Cell& string, std::string_view suffix) {
  if (string.content.use_count() != 1) {
    string = make_text(string.text(), suffix);
    return;
  }
  count(*string.content, suffix.size());
  string.content->text_ += suffix;
}

Cell Memory::copy_of(const Cell& array) {
  Cell copy = make_array(array.elements().size());
  std::ranges::copy(array.elements(), copy.content->elements_.begin());
  return copy;
}

std::span<Cell> Memory::own_elements(Cell& array) {
  if (array.content.use_count() != 1) array = copy_of(array);
  return array.content->elements_;
}

}  // namespace assay::reference::jateste
