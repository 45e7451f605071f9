#pragma once

#include <string>
#include <string_view>

#include "conformance/judge/profile.hpp"

namespace assay {

/// Reads the decoded text of a profile. A fault is an Error with its file and line.
Profile parse_profile(std::string_view text, const std::string& file_name);

/// A commented file that reads back as the same profile.
std::string write_profile(const Profile& profile);

}  // namespace assay
