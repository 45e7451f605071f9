#pragma once

#include <string>
#include <string_view>
#include <utility>

#include <sys/types.h>

namespace assay {

/// Owns a file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}

  /// Takes the result of a system call. If that failed, throws an Error that names `action`.
  Descriptor(int number, std::string_view action);

  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept;
  ~Descriptor();

  int number() const { return number_; }
  bool is_open() const { return number_ >= 0; }

  /// Appends what one read gives to `bytes`. Returns the count: 0 at the end, and -1 with errno on a failure.
  ssize_t read_some(std::string& bytes) const;

  /// Returns false, with errno, on a failure.
  bool write_all(std::string_view bytes) const;

 private:
  int number_ = -1;
};

}  // namespace assay
