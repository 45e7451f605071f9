#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

// One case as plain files, which share a path up to their endings: its stem. docs/adding-a-language.md lists them.
namespace assay {

namespace sidecar {

inline constexpr std::string_view arguments = ".args";
inline constexpr std::string_view standard_input = ".stdin";
inline constexpr std::string_view error = ".error";
inline constexpr std::string_view details = ".meta";
inline constexpr std::array files{arguments, standard_input, error, details};

inline constexpr std::string_view files_before = ".files/";
inline constexpr std::string_view files_after = ".after/";
inline constexpr std::string_view alternatives = ".also/";
inline constexpr std::array folders{files_before, files_after, alternatives};

/// The stem that a file is a sidecar of, if its path has the form of one.
std::optional<std::string> stem_of(std::string_view path);

}  // namespace sidecar

/// Where a case's files are. A path is empty if there is no such file.
struct PlainPaths {
  Path stem;
  Path program;
  Path output;
  Path standard_input;  ///< Used in place of the sidecar.
};

/// A case, and the stage and the dialect that it is confined to, if any.
struct PlainCase {
  Case content;
  std::string stage;
  std::string dialect;
};

/// Adds the files of a case to `files`. A name that is already there is an Error.
void add_plain_case(const PlainCase& plain, const PlainPaths& paths, Files& files);

/// Reads all but the rule and the name. The obligation comes without its rule's id. A faulty sidecar is an Error.
PlainCase read_plain_case(const PlainPaths& paths, const Language& language);

}  // namespace assay
