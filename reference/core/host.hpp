#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace assay::reference {

/// A file or standard input could not be read or written. `what()` is the reason alone: "No such file or directory".
struct FileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct FileTooLarge : FileError {
  using FileError::FileError;
};

/// Standard output is closed or full, so there is no point in going on.
struct OutputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// All that a reference may touch of the world: the real one in assay-ref, a pretend one inside the harness.
class Host {
 public:
  virtual ~Host() = default;

  virtual void write(std::string_view text) = 0;
  virtual void write_error(std::string_view text) = 0;
  virtual void flush() {}

  /// Throws FileError, or FileTooLarge for a file of more than `limit` bytes.
  virtual std::string read_file(const std::string& path, std::size_t limit) = 0;

  /// Replaces the file whole, or throws FileError and leaves it as it was.
  virtual void write_file(const std::string& path, std::string_view content) = 0;

  /// The next byte of standard input, or nothing at its end.
  std::optional<char> peek_input();
  std::optional<char> take_input();

  /// The rest of standard input. Throws FileError past `limit` bytes.
  std::string take_all_input(std::size_t limit);

 protected:
  /// Some more of standard input; empty at its end.
  virtual std::string read_input() = 0;

  static void check_size(std::size_t size, std::size_t limit);

 private:
  std::string input_;
  std::size_t taken_ = 0;
};

}  // namespace assay::reference
