#pragma once

#include <optional>
#include <string>

#include "conformance/common/observation.hpp"
#include "conformance/judge/ending.hpp"
#include "conformance/judge/judgement.hpp"
#include "conformance/judge/profile.hpp"
#include "conformance/spec/language.hpp"
#include "conformance/suite/case.hpp"

namespace assay {

/// A pure function of its arguments.
Judgement judge(const Case& given, const Observation& seen, const Setting& setting, const Profile& profile);

/// "a dynamic error".
std::string describe(Fault fault);

}  // namespace assay
