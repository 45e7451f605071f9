#pragma once

#include <filesystem>
#include <string>

namespace assay::test {

/// A fresh folder, removed with all that it holds.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::string path(const std::string& name) const { return folder_ / name; }
  std::string write(const std::string& name, const std::string& content) const;  ///< Returns the path.
  std::string read(const std::string& name) const;
  std::size_t file_count() const;

 private:
  std::filesystem::path folder_;
};

/// Points one of this process's standard streams elsewhere for a while. Check nothing meanwhile: the report would
/// go there too.
class Redirection {
 public:
  /// Takes over `target`, an open descriptor. With -1, the stream is closed.
  Redirection(int stream, int target);
  Redirection(int stream, const std::string& path);
  Redirection(const Redirection&) = delete;
  Redirection& operator=(const Redirection&) = delete;
  ~Redirection();

 private:
  int stream_;
  int saved_;
};

}  // namespace assay::test
