#pragma once

#include "conformance/layout/draft.hpp"

namespace assay {

// The keys of a case that a layout can fill. Whatever gives a value, a template, a group, a comment or a reader, sets
// it here.

bool is_case_key(std::string_view key);
Words case_keys();

/// Whether a field that is put into this key's template must be escaped, since the key holds a regex.
bool holds_a_regex(std::string_view key);

/// Each value is a word, but for `then` a command's words. A value that does not fit is an Error at `place`.
void set_key(std::string_view key, const std::vector<Words>& values, const FilePlace& place, Draft& draft);

/// The same for a field of that name, which is text as a person wrote it.
void set_key_from_text(std::string_view key, const Words& texts, const FilePlace& place, Draft& draft);

}  // namespace assay
