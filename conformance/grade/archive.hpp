#pragma once

#include <string>

#include "conformance/common/error.hpp"
#include "conformance/grade/copy.hpp"

namespace assay {

struct DamagedArchive : Error {
  using Error::Error;
};

/// `name` less an ending such as .zip or .tar.gz, and as it is if it has none.
std::string without_archive_ending(const std::string& name);

/// By its ending or, since course systems rename files, by its first bytes.
bool is_archive(const Path& file);

/// Unpacks into an empty folder of the copy, and writes nowhere else. Messages call the file `name`, if that is given.
void unpack(const Path& file, const Path& folder, Copy& copy, const std::string& name = "");

/// Empty for any other file, and for a damaged zip.
Words paths_in_zip(const Path& file);

/// Loads the locale in which names are read: the system's, or else the one in `own_locales`. Call it before any thread
/// starts.
void load_utf8_locale(const Path& own_locales);

}  // namespace assay
