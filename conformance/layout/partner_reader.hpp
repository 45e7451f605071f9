#pragma once

#include "conformance/layout/draft.hpp"
#include "conformance/layout/partners.hpp"

namespace assay {

/// A text file without what an editor adds: a byte-order mark, and CRLF throughout. Any other bytes stay as they are.
std::string as_first_saved(std::string bytes);

/// Reads the files beside a program, which are found from `top`.
void read_partners(const TestFiles& files, const Path& top, bool keep_bytes, Draft& draft);

}  // namespace assay
