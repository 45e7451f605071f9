#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "conformance/suite/case_file.hpp"

namespace assay {

/// Throws an Error if the files of the suite at `place` come to more than can be loaded.
void check_suite_size(std::uintmax_t bytes, const Path& place);

/// A language's cases, in the order of the specification's rules and then of their files.
using Suite = std::vector<CaseDefinition>;

/// Whether a folder's name plainly says that its tests are kept from students: hidden, Hidden, hidden_tests, secret.
bool is_hidden_folder(std::string_view name);

/// Whether a path has such a folder. Of an absolute one, only the part that leads away from the current folder counts,
/// and its own name.
bool lies_in_hidden_folder(const Path& folder);

/// Reads case files, and those in folders. A faulty file or a name used twice is an Error.
Suite load_suite(const Language& language, const std::vector<Path>& places);

inline Suite load_suite(const Language& language) { return load_suite(language, {language.suite}); }

bool belongs_to(const CaseDefinition& definition, const Stage& stage);
bool applies_to(const CaseDefinition& definition, std::string_view dialect);

/// The case that a definition gives in a stage that it belongs to.
Case make_case(const CaseDefinition& definition, const Setting& setting);

/// All that belong to the stage and apply to the dialect.
std::vector<const CaseDefinition*> definitions_of(const Suite& suite, const Setting& setting);
Cases cases_of(const Suite& suite, const Setting& setting);

/// Keeps the kinds, the lines and the exit statuses of errors, and drops all that is said of their words.
void ignore_wording(Suite& suite);

/// Puts text of the user's into each case's prelude.
void add_prelude(Suite& suite, const std::string& text);

/// Each stage in each dialect, the defaults first.
std::vector<Setting> settings_of(const Language& language);

}  // namespace assay
