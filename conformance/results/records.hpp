#pragma once

#include "conformance/judge/judge.hpp"
#include "conformance/results/results.hpp"

// From cases and runs, which may hold any bytes and any number of them, to results, which are short and printable.
namespace assay {

CaseRecord record_case(const Case& given);

CaseResult record_result(const Judgement& judgement, const Observation& seen);

}  // namespace assay
