#include "conformance/results/changes.hpp"

#include <algorithm>
#include <unordered_map>

#include "conformance/common/error.hpp"
#include "conformance/results/summary.hpp"

namespace assay {

void note_changes(Results& results, const Results& earlier, const std::string& earlier_name) {
  if (results.language != earlier.language || results.stage != earlier.stage) {
    throw Error(concat("cannot compare with ", earlier_name, ": it is of ", describe_run(earlier), ", and this run of ",
                       describe_run(results)));
  }
  std::unordered_map<std::string_view, std::size_t> earlier_index;
  for (const CaseRecord& record : earlier.cases) earlier_index.emplace(record.id, earlier_index.size());
  const bool are_single = results.implementations.size() == 1 && earlier.implementations.size() == 1;
  for (Implementation& now : results.implementations) {
    const auto then = are_single ? earlier.implementations.begin()
                                 : std::ranges::find(earlier.implementations, now.name, &Implementation::name);
    if (then == earlier.implementations.end()) continue;
    Changes& changes = now.changes.emplace(Changes{printable(earlier_name)});
    for (std::size_t index = 0; index < results.cases.size(); ++index) {
      const auto old = earlier_index.find(results.cases[index].id);
      if (old == earlier_index.end() || !results.counts(results.cases[index])) continue;
      const Verdict before = then->cases[old->second].own_verdict();
      const Verdict after = now.cases[index].own_verdict();
      if (before == Verdict::Pass && is_failure(after)) changes.broken.push_back(index);
      if (is_failure(before) && after == Verdict::Pass) changes.fixed.push_back(index);
    }
  }
}

}  // namespace assay
