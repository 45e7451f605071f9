#pragma once

#include "conformance/grade/copy.hpp"
#include "conformance/grade/project.hpp"

// Repairs for what packing and other systems do to a project. Each is noted in the copy.

namespace assay {

/// Removes what a Mac or Windows leaves among files, such as __MACOSX and ._main.c.
void remove_litter(Copy& copy);

/// Renames a MakeFile, which builds where names ignore case, and a Makefile.txt.
void mend_names(Copy& copy);

/// Gives scripts and Makefiles LF line ends, and scripts, binaries and `program` their execute bits.
void mend_files(Copy& copy, const Path& program);

/// Removes the compiled programs that were handed in, so that none is graded in place of the sources. Libraries stay.
void remove_compiled_programs(Copy& copy, const ProjectSigns& signs);

/// Makes whatever an earlier build left look older than any source, and removes what is bound to another machine.
/// The files that the command names may be scripts that a build writes, so they count too.
void outdate_products(Copy& copy, const Words& run_files);

/// Whether a compiler or a linker made it.
bool is_product(const Path& file);

}  // namespace assay
