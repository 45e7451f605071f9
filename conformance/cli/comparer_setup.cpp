#include "conformance/cli/comparer_setup.hpp"

#include "conformance/report/common/layout.hpp"

namespace assay {

ComparerSetup::ComparerSetup(SuiteOptions& suite, const SubjectOptions& options, std::int64_t steps)
    : suite_(suite), supervisors_(options.jobs()), subject_(options.make_subject(suite, supervisors_)) {
  if (const auto sandbox =
          suite.needed_reference().is_a_process() ? options.make_sandbox(suite, supervisors_, "") : std::nullopt) {
    suite.confine_reference(*sandbox);
  }
  oracle_ = make_oracle(suite.needed_reference(), suite.own_suite(), suite.setting(), steps);
  calibration_ = calibrate(*subject_, suite.probes(), suite.setting(), options.calibration_request(suite.language()));
  if (!calibration_.failure.empty())
    throw Error("the command runs no valid program.\n" + indent(calibration_.failure, "  | "));
}

}  // namespace assay
