#include "conformance/coverage/traced_suite.hpp"

#include "conformance/common/parallel.hpp"
#include "conformance/subject/calibration.hpp"

namespace assay {

TracedSuite trace_suite(const Suite& suite, const std::vector<Setting>& settings,
                        const reference::Interpreter& interpreter, std::size_t jobs) {
  TracedSuite traced;
  for (const Setting& setting : settings) {
    const std::vector<const CaseDefinition*> selected = definitions_of(suite, setting);
    if (selected.empty()) continue;

    InProcessSubject subject(interpreter, setting);
    TracedPlan part{make_plan(selected, setting), std::vector<TracedRun>(selected.size()),
                    std::vector<Judgement>(selected.size()),
                    calibrate(subject, choose_probes(suite, setting), setting, {}).profile};
    parallel_for(selected.size(), jobs, [&](std::size_t index) {
      const Case& given = part.plan.cases[index].given;
      part.runs[index] = trace_run(interpreter, setting, given.input);
      part.judgements[index] =
          judge(given, part.runs[index].seen, {setting.language, setting.stage, setting.dialect, true}, part.profile);
      part.runs[index].seen = {};
    });
    traced.push_back(std::move(part));
  }
  return traced;
}

}  // namespace assay
