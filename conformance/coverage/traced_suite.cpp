#include "conformance/coverage/traced_suite.hpp"

#include <algorithm>

#include "conformance/common/parallel.hpp"

namespace assay {

TracedSuite trace_suite(const Suite& suite, const std::vector<Setting>& settings, const Reference& reference,
                        std::size_t jobs) {
  TracedSuite traced;
  for (const Setting& setting : settings) {
    const std::vector<const CaseDefinition*> selected = definitions_of(suite, setting);
    if (selected.empty() || !reference.covers(setting)) continue;
    TracedPlan part{make_plan(suite, selected, setting), std::vector<TracedRun>(selected.size()),
                    std::vector<Judgement>(selected.size()), reference.profile(setting)};
    part.uses.resize(selected.size());
    part.traits.resize(selected.size());
    parallel_for(selected.size(), jobs, [&](std::size_t index) {
      const Case& given = part.plan.cases[index].given();
      part.runs[index] = reference.run(setting, given, ample_steps);
      part.judgements[index] =
          judge(given, part.runs[index].seen, {setting.language, setting.stage, setting.dialect, true}, part.profile);
      part.uses[index] = part.plan.features->features_of(given.program());
      part.traits[index] = part.plan.features->traits_of(given);
      part.runs[index].seen = {};
      part.runs[index].printed = {};
    });
    part.has_traces = std::ranges::any_of(part.runs, [](const TracedRun& run) { return !run.reached.empty(); });
    traced.push_back(std::move(part));
  }
  return traced;
}

}  // namespace assay
