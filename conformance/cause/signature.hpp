#pragma once

#include "conformance/cause/table.hpp"

namespace assay::cause {

/// Symptoms that one bug may well show together are one family.
enum Family : std::size_t { WrongText, Stops, Overlooks, Delays, RunsOn, Dies, Misreports };

/// What the failures of one bug mostly share: a family, and a message or the like.
using Signature = std::pair<Family, std::string>;

/// Of a row's first open defect.
Signature signature_of(const Row& row);

/// The same, but alike for every dynamic error that is missed, as a wrong value may hide any.
Signature loose_signature_of(const Row& row);

}  // namespace assay::cause
