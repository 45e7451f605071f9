#include "conformance/layout/layout.hpp"

namespace assay {

Fault LineRule::fault() const {
  return meaning != "none" && contains(faults.names, meaning) ? faults.parse(meaning, {}) : Fault::None;
}

}  // namespace assay
