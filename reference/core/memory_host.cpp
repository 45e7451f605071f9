#include "reference/core/memory_host.hpp"

#include <utility>

#include "reference/core/limits.hpp"

namespace assay::reference {

void MemoryHost::write(std::string_view text) {
  if (output.size() + text.size() > 16 * mebibyte) throw BudgetExhausted();
  output += text;
}

std::string MemoryHost::read_file(const std::string& path, std::size_t limit) {
  const auto file = files.find(path);
  if (file == files.end()) throw FileError("No such file or directory");
  check_size(file->second.size(), limit);
  return file->second;
}

void MemoryHost::write_file(const std::string& path, std::string_view content) {
  const bool in_folder = !path.empty() && path.find_first_of(std::string_view("/\0", 2)) == std::string::npos;
  if (!in_folder) throw FileError("No such file or directory");
  const auto inside = files.lower_bound(path + '/');
  const bool has_files_inside = inside != files.end() && inside->first.starts_with(path + '/');
  if (path == "." || path == ".." || has_files_inside) throw FileError("Is a directory");
  files[path] = content;
}

std::string MemoryHost::read_input() { return std::exchange(input, {}); }

}  // namespace assay::reference
