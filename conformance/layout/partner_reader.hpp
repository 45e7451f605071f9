#pragma once

#include "conformance/layout/draft.hpp"
#include "conformance/layout/partners.hpp"
#include "conformance/layout/test_folder.hpp"

namespace assay {

/// A text file without what an editor adds: a byte-order mark, and CRLF throughout. Any other bytes stay as they are.
std::string as_first_saved(std::string bytes);

/// Reads the files beside a program. `is_exported` says that `assay export` may have written them.
void read_partners(const TestFiles& files, const TestFolder& folder, const Layout& layout, Draft& draft,
                   bool is_exported = false);

/// Pairs the files up. A test about calling the implementation wrongly does not borrow the program of another.
Pairing pair_files(const Words& files, const Words& program_endings, const TestFolder& folder, const Layout& layout);

/// Whether a test with no program is whole all the same, since it is about calling the implementation wrongly.
bool needs_no_program(const TestFiles& files, const TestFolder& folder);

}  // namespace assay
