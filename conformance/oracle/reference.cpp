#include "conformance/oracle/reference.hpp"

namespace assay {

const Reference::Prepared& Reference::prepared(const Setting& setting) const {
  const std::lock_guard lock(mutex_);
  Prepared& ready = prepared_[{setting.stage.name, setting.dialect}];
  if (!ready.subject) {
    std::unique_ptr<Subject> subject = make_subject(setting);
    ready.calibration = calibrate(*subject, choose_probes(suite_, setting), setting, {});
    ready.subject = std::move(subject);
  }
  if (const std::string_view failure = ready.calibration.failure; !failure.empty()) {
    throw Error("the reference runs no valid program.\n  | " + replace_all(trim(failure), "\n", "\n  | "));
  }
  return ready;
}

}  // namespace assay
