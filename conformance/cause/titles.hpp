#pragma once

#include "conformance/cause/grouping.hpp"

namespace assay::cause {

/// A group as a cause: a title that is true of each of its failures, and its proofs first among its cases.
Cause describe_group(const EvidenceTable& table, const Observations& all, Group group);

/// Each wrong wording beside the expected one, with how often it occurs. Hidden cases give none.
Words wording_pairs(const Rows& rows);

}  // namespace assay::cause
