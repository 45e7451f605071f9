#include "conformance/run/filing_by_trace.hpp"

#include <map>

#include "conformance/common/parallel.hpp"
#include "conformance/suite/filing.hpp"

namespace assay {

void file_by_traces(Suite& suite, const Setting& setting, const Reference& reference, std::size_t jobs) {
  const Specification& spec = setting.language.spec;
  std::vector<CaseDefinition*> unfiled;
  for (CaseDefinition& definition : suite) {
    if (spec.find_rule(definition.rule)->is_folder && belongs_to(definition, setting.stage) &&
        applies_to(definition, setting.dialect))
      unfiled.push_back(&definition);
  }
  if (unfiled.empty() || !reference.covers(setting) || !reference.traces(setting)) return;
  const auto rule_called = [&](const std::string& id) {
    return spec.find_rule(spec.find_obligation(id) == nullptr ? id : rule_of(id));
  };
  std::vector<Words> traces(unfiled.size());
  parallel_for(unfiled.size(), jobs, [&](std::size_t at) {
    TracedRun run = reference.run(setting, make_case(*unfiled[at], setting), ample_steps);
    traces[at] = run.broken().empty() ? std::move(run.reached) : Words{run.broken()};
  });
  std::map<std::string, std::size_t> reach;
  for (const Words& trace : traces) {
    for (const std::string& id : trace) ++reach[id];
  }
  for (std::size_t at = 0; at < unfiled.size(); ++at) {
    const auto rarest = std::ranges::min_element(traces[at], {}, [&](const std::string& id) { return reach[id]; });
    if (const Rule* rule = rarest == traces[at].end() ? nullptr : rule_called(*rarest))
      file_under_rule(*unfiled[at], *rule);
  }
}

}  // namespace assay
