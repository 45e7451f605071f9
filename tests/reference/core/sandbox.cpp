#include "tests/reference/core/sandbox.hpp"

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <system_error>

#include <fcntl.h>
#include <unistd.h>

namespace assay::test {

Sandbox::Sandbox() {
  std::string name = std::filesystem::temp_directory_path() / "assay-test-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), "mkdtemp");
  folder_ = name;
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Sandbox::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name)) << content;
  return path(name);
}

std::string Sandbox::read(const std::string& name) const {
  std::ifstream file(path(name));
  return {std::istreambuf_iterator<char>(file), {}};
}

std::size_t Sandbox::file_count() const {
  return static_cast<std::size_t>(std::distance(std::filesystem::directory_iterator(folder_), {}));
}

Redirection::Redirection(int stream, int target) : stream_(stream), saved_(dup(stream)) {
  if (target >= 0) dup2(target, stream);
  close(target >= 0 ? target : stream);
}

Redirection::Redirection(int stream, const std::string& path)
    : Redirection(stream, open(path.c_str(), O_RDWR | O_CREAT, 0600)) {}

Redirection::~Redirection() {
  dup2(saved_, stream_);
  close(saved_);
}

}  // namespace assay::test
