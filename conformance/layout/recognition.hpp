#pragma once

#include <memory>

#include "conformance/layout/layout_file.hpp"
#include "conformance/layout/suite_in_place.hpp"

namespace assay {

/// A folder may keep its own layout under this name.
inline constexpr std::string_view own_layout_file = "layout.toml";

/// Reads a folder by the layout that is `named`, or else by its own, or else by the one of the shipped ones that most
/// of it fits. Null if there is none. With `may_be_bare`, as for recording, most of it need have no expectations yet.
std::unique_ptr<SuiteInPlace> open_folder(const Path& folder, const LayoutFolder& shipped,
                                          const std::string& named = "", bool may_be_bare = false);

/// A layout that names no ending found in the folder is tried on the commonest one.
std::unique_ptr<SuiteInPlace> read_in_place(Layout layout, const Path& folder, const Language& described = {});

/// What a folder holds, and a layout to start from.
std::string describe_unrecognised(const Path& folder, const LayoutFolder& shipped);

}  // namespace assay
