#include "conformance/common/descriptor.hpp"

#include <array>
#include <cerrno>

#include <unistd.h>

#include "conformance/common/error.hpp"

namespace assay {

Descriptor::Descriptor(int number, std::string_view action) : number_(number) { check_system_call(is_open(), action); }

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
  const Descriptor old(std::exchange(number_, std::exchange(other.number_, -1)));
  return *this;
}

Descriptor::~Descriptor() {
  if (is_open()) close(number_);
}

ssize_t Descriptor::read_some(std::string& bytes) const {
  std::array<char, 65536> block;
  ssize_t count = 0;
  do {
    count = read(number_, block.data(), block.size());
  } while (count < 0 && errno == EINTR);
  if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
  return count;
}

bool Descriptor::write_all(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = write(number_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

}  // namespace assay
