#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "conformance/common/error.hpp"
#include "conformance/common/files.hpp"
#include "fuzz/targets/support/target.hpp"

// What holds for every reader of a user's file. A reader takes decoded text, and calls its file `input_name`.
namespace assay::fuzz {

inline const std::string input_name = "input";

/// An Error names the file and at most a line that it has, gives a reason, and is safe to show on a terminal.
void check_error(const Error& error, std::string_view bytes);

/// What the reader makes of any bytes, or nothing if it refuses them with a proper Error.
template <class Reader>
auto read_or_refuse(const std::string& bytes, const Reader& read) -> std::optional<decltype(read(bytes))> {
  try {
    return read(decode_text(bytes, input_name));
  } catch (const Error& error) {
    check_error(error, bytes);
    return std::nullopt;
  }
}

/// What the reader makes of a file that Assay wrote.
auto read_back(const std::string& written, const auto& read) {
  try {
    return read(decode_text(written, input_name));
  } catch (const Error& error) {
    require(false, "Assay can read what it writes", concat(error.what(), '\n', written));
    throw;
  }
}

}  // namespace assay::fuzz
