#include "reference/core/host.hpp"

#include "reference/core/limits.hpp"
#include "reference/core/text.hpp"

namespace assay::reference {

std::optional<char> Host::peek_input() {
  if (taken_ == input_.size()) {
    input_ = read_input();
    taken_ = 0;
  }
  if (input_.empty()) return std::nullopt;
  return input_[taken_];
}

std::optional<char> Host::take_input() {
  const std::optional<char> next = peek_input();
  if (next) ++taken_;
  return next;
}

std::string Host::take_all_input(std::size_t limit) {
  std::string all;
  while (peek_input()) {
    all.append(input_, taken_);
    taken_ = input_.size();
    check_size(all.size(), limit);
  }
  return all;
}

void Host::check_size(std::size_t size, std::size_t limit) {
  if (size > limit) throw FileTooLarge(concat("it is larger than the limit of ", limit / mebibyte, " MiB"));
}

}  // namespace assay::reference
