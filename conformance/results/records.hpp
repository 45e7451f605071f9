#pragma once

#include "conformance/judge/judge.hpp"
#include "conformance/results/results.hpp"

// From cases and runs, which may hold any bytes and any number of them, to results, which are short and printable.
namespace assay {

CaseRecord record_case(const Case& given, const Pattern& comments = {});

/// With the focus of a failure.
CaseResult record_result(const Case& given, const Setting& setting, const Judgement& judgement,
                         const Observation& seen);

/// With the two outputs and the rest of the evidence, whatever the verdict.
CaseResult record_evidence(const Judgement& judgement, const Observation& seen);

/// With evidence only for a failure.
CaseResult record_result(const Judgement& judgement, const Observation& seen);

}  // namespace assay
