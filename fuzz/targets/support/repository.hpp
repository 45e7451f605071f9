#pragma once

#include <string_view>
#include <vector>

#include "conformance/spec/language.hpp"

// The languages of the source tree, which seed the targets.
namespace assay::fuzz {

/// Each folder of spec/, in the order of their names. They are read once.
const std::vector<Language>& all_languages();

const Language& language_named(std::string_view name);

/// `text`, cut before each line that starts with `heading`.
Words sections_of(std::string_view text, std::string_view heading);

}  // namespace assay::fuzz
