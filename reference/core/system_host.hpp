#pragma once

#include <string>

#include "reference/core/host.hpp"

namespace assay::reference {

/// The process's own streams, and the real disk.
class SystemHost final : public Host {
 public:
  SystemHost();

  void write(std::string_view text) override;
  void write_error(std::string_view text) override;
  void flush() override;
  std::string read_file(const std::string& path, std::size_t limit) override;
  void write_file(const std::string& path, std::string_view content) override;

 private:
  std::string read_input() override;

  std::string pending_;
  bool interactive_;
};

}  // namespace assay::reference
