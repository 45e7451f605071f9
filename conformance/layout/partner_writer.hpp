#pragma once

#include <functional>

#include "conformance/layout/layout.hpp"

namespace assay {

/// The path of a test's partner. It may throw an Error, if there can be none for that role.
using PartnerNames = std::function<std::string(Role)>;

/// The files that make a test expect this. `keys` are further lines for its file of keys.
Files write_partners(const Expectation& expected, const PartnerNames& name_of, std::string keys = "");

/// The files that hold all of a case but its program, its rule and its name.
Files write_partners(const Case& given, const PartnerNames& name_of, std::string keys);

}  // namespace assay
