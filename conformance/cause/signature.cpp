#include "conformance/cause/signature.hpp"

namespace assay::cause {
namespace {

Family family_of(Symptom symptom) {
  switch (symptom) {
    case Symptom::Refusal:
    case Symptom::Complaint:
    case Symptom::Early:
    case Symptom::BadOutput: return Stops;
    case Symptom::Missed: return Overlooks;
    case Symptom::Late: return Delays;
    case Symptom::RanOn: return RunsOn;
    case Symptom::Status:
    case Symptom::Line:
    case Symptom::Wording:
    case Symptom::StrayMessage: return Misreports;
    default: return is_abnormal(verdict_for(symptom)) ? Dies : WrongText;
  }
}

}  // namespace

Signature signature_of(const Row& row) {
  const auto& [symptom, mark] = row.open.front();
  const Family family = family_of(symptom);
  if (family == Overlooks && mark.empty()) return {family, row.record.breaks};
  if (family == Delays) return {family, ""};
  if (symptom == Symptom::ExtraLines) return {family, std::string(other_line_count)};
  // Whether it is a number, a word or a file that comes out wrong is up to the case, not the bug.
  const bool tells_of_the_bug = family != WrongText || symptom == Symptom::Spacing || mark == other_line_count;
  return {family, tells_of_the_bug ? mark : "text"};
}

Signature loose_signature_of(const Row& row) {
  const bool misses_dynamic = row.open.front() == Defect{Symptom::Missed} && row.record.kind == Kind::Dynamic;
  return misses_dynamic ? Signature(Overlooks, "dynamic") : signature_of(row);
}

}  // namespace assay::cause
