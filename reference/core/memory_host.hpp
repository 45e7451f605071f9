#pragma once

#include <map>
#include <string>

#include "reference/core/host.hpp"

namespace assay::reference {

/// A world in memory: one flat folder, an input and two outputs. It never touches the disk.
class MemoryHost : public Host {
 public:
  std::map<std::string, std::string> files;
  std::string input;
  std::string output;
  std::string errors;

  /// Throws BudgetExhausted past 16 MiB of output.
  void write(std::string_view text) override;
  void write_error(std::string_view text) override { errors += text; }
  std::string read_file(const std::string& path, std::size_t limit) override;
  void write_file(const std::string& path, std::string_view content) override;

 protected:
  std::string read_input() override;
};

}  // namespace assay::reference
