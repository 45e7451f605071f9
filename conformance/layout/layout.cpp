#include "conformance/layout/layout.hpp"

namespace assay {

Fault LineRule::fault() const {
  switch (meaning) {
    case Meaning::Syntax: return Fault::Syntax;
    case Meaning::Static: return Fault::Static;
    case Meaning::Dynamic: return Fault::Dynamic;
    default: return Fault::None;
  }
}

}  // namespace assay
