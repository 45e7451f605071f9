#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <span>

#include <fmt/format.h>

#include "conformance/common/error.hpp"
#include "conformance/common/files.hpp"
#include "fuzz/targets/support/target.hpp"

namespace assay::fuzz {
namespace {

/// Longer seeds would make every run slow. The unit tests take care of the limits.
constexpr std::size_t longest_seed = 4096;

void write_seeds(const Path& folder) {
  std::filesystem::create_directories(folder);
  for (const std::string& seed : make_seeds()) {
    if (seed.size() > longest_seed) continue;
    std::ofstream file(folder / fmt::format("{:016x}", fingerprint(seed)), std::ios::binary);
    check_system_call(file.write(seed.data(), std::ssize(seed)).flush().good(), "write a seed");
  }
}

}  // namespace

void require(bool holds, std::string_view property, std::string_view evidence) {
  if (holds) return;
  fmt::print(stderr, "This property fails: {}\n{}\n", property, printable_lines(evidence));
  std::abort();
}

}  // namespace assay::fuzz

/// With `--write-seeds FOLDER`, the program does that in place of fuzzing.
extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
  const std::span arguments(*words, static_cast<std::size_t>(*count));
  if (arguments.size() != 3 || std::string_view(arguments[1]) != "--write-seeds") return 0;
  assay::fuzz::write_seeds(arguments[2]);
  std::exit(0);
}

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  assay::fuzz::check_properties({bytes, size});
  return 0;
}
