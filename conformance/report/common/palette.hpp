#pragma once

#include <string>
#include <string_view>

#include "conformance/common/text.hpp"

namespace assay {

/// Colours text for a terminal, or leaves it as it is.
class Palette {
 public:
  Palette() = default;
  explicit Palette(bool colour) : colour_(colour) {}

  std::string bold(std::string_view text) const { return paint("1", text); }
  std::string dim(std::string_view text) const { return paint("2", text); }
  std::string red(std::string_view text) const { return paint("31", text); }
  std::string green(std::string_view text) const { return paint("32", text); }
  std::string yellow(std::string_view text) const { return paint("33", text); }

 private:
  std::string paint(std::string_view code, std::string_view text) const {
    return colour_ ? concat("\x1B[", code, 'm', text, "\x1B[0m") : std::string(text);
  }

  bool colour_ = false;
};

}  // namespace assay
