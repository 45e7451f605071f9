#include "reference/core/trace.hpp"

namespace assay::reference {

void Trace::record(Obligation obligation) const { reached_->insert(obligation); }

}  // namespace assay::reference
