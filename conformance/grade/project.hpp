#pragma once

#include <string>

#include "conformance/grade/copy.hpp"

namespace assay {

/// What the instructor's two commands show of how a project looks. All are patterns of paths from its top.
struct ProjectSigns {
  ProjectSigns(const Words& command, const std::string& build);

  Words run_files;    ///< What the command names.
  Words classes;      ///< Compiled classes that the command would load, as `java Main` does.
  Words build_files;  ///< What the build names.
  Words manifests;    ///< What the build's tools read, such as a Makefile. Any one will do.
};

/// Whether anything in `folder` fits one of the patterns.
bool has_any(const Path& folder, const Words& patterns);

/// Moves the copy's top down to the project, unpacking any archives on the way. Having to guess is an Error.
void find_project(Copy& copy, const ProjectSigns& signs);

}  // namespace assay
