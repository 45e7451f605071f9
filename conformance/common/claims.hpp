#pragma once

#include <sys/stat.h>

#include "conformance/common/files.hpp"
#include "conformance/common/text.hpp"

// What keeps an output from replacing one of the same command's inputs.

namespace assay {

/// Every file that files.hpp reads is noted so, with what `stat` says of it.
void note_input(const Path& file, const struct stat& status);

/// For an input that is read in another way, such as the implementation itself.
void note_input(const Path& file);

/// For an input that the user asks to have brought up to date, such as a baseline. Call it after the reading.
void allow_update(const Path& file);

/// Throws an Error if writing `file` would replace an input.
void check_is_no_input(const Path& file);

/// Refuses, before any work is done, outputs that cannot be written, or that would replace an input or each other.
void check_outputs(const Words& files);

}  // namespace assay
