#pragma once

#include "conformance/suite/suite.hpp"

namespace assay {

/// Files each case under the rules of `spec` that it names by a field, a comment, a folder or its file's name, and
/// makes that the language's specification. A case that names none stays under its folder. Returns a sentence for each
/// tag that names no rule.
Words file_under_specification(Suite& suite, Specification spec, Language& language);

/// Files a case under a rule, and under its obligation of the case's kind. An error of no stated phase takes the
/// rule's.
void file_under_rule(CaseDefinition& definition, const Rule& rule);

/// The rule's STATIC or DYNAMIC mark that a case with this fault tests; null if there is none.
const Obligation* mark_tested_by(Fault fault, const Rule& rule);

}  // namespace assay
