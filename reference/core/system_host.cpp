#include "reference/core/system_host.hpp"

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "reference/core/text.hpp"

namespace assay::reference {
namespace {

constexpr std::size_t block_bytes = 65536;

void check_call(bool succeeded) {
  if (!succeeded) throw FileError(std::strerror(errno));
}

class OpenFile {
 public:
  OpenFile(const std::string& path, int flags) {
    if (path.find('\0') != std::string::npos) throw FileError("the name has a zero byte");
    descriptor_ = open(path.c_str(), flags | O_CLOEXEC, 0666);
    check_call(descriptor_ >= 0);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { close(descriptor_); }

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

void write_output(std::string_view text) {
  if (!write_all(STDOUT_FILENO, text)) throw OutputError(std::strerror(errno));
}

/// Returns false at the end of the file.
bool append_block(int descriptor, std::string& text) {
  std::array<char, block_bytes> block;
  ssize_t count = 0;
  while ((count = read(descriptor, block.data(), block.size())) < 0) check_call(errno == EINTR);
  text.append(block.data(), static_cast<std::size_t>(count));
  return count > 0;
}

/// Where a link leads, so that writing replaces the file and keeps the link.
std::string resolved(const std::string& path) {
  std::array<char, PATH_MAX> target;
  const bool whole_name = path.find('\0') == std::string::npos;
  return whole_name && realpath(path.c_str(), target.data()) != nullptr ? target.data() : path;
}

}  // namespace

SystemHost::SystemHost() : interactive_(isatty(STDOUT_FILENO) != 0) {
  // A closed pipe or a file-size limit is then a failed write, with a message, and not a death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void SystemHost::write(std::string_view text) {
  if (pending_.size() + text.size() > block_bytes) flush();
  if (interactive_ || text.size() > block_bytes) {
    write_output(text);
  } else {
    pending_ += text;
  }
}

void SystemHost::write_error(std::string_view text) { write_all(STDERR_FILENO, text); }

void SystemHost::flush() { write_output(std::exchange(pending_, {})); }

std::string SystemHost::read_file(const std::string& path, std::size_t limit) {
  const OpenFile file(path, O_RDONLY);
  std::string content;
  while (append_block(file.descriptor(), content)) check_size(content.size(), limit);
  return content;
}

void SystemHost::write_file(const std::string& path, std::string_view content) {
  const std::string target = resolved(path);
  struct stat old{};
  const bool exists = stat(target.c_str(), &old) == 0;
  if (exists) {
    // Opening refuses a folder or a protected file. A device or a pipe is written to, never replaced.
    const OpenFile file(target, O_WRONLY);
    if (!S_ISREG(old.st_mode)) {
      check_call(write_all(file.descriptor(), content));
      return;
    }
  }

  const std::string draft_path = concat(target, '.', getpid(), ".tmp");
  const OpenFile draft(draft_path, O_WRONLY | O_CREAT | O_EXCL);
  try {
    check_call(write_all(draft.descriptor(), content));
    if (exists) check_call(fchmod(draft.descriptor(), old.st_mode) == 0);
    check_call(rename(draft_path.c_str(), target.c_str()) == 0);
  } catch (const FileError&) {
    unlink(draft_path.c_str());
    throw;
  }
}

std::string SystemHost::read_input() {
  flush();  // A prompt must show before we wait for its answer.
  std::string block;
  append_block(STDIN_FILENO, block);
  return block;
}

}  // namespace assay::reference
