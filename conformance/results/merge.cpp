#include "conformance/results/merge.hpp"

#include <numeric>

#include "conformance/results/summary.hpp"

namespace assay {
namespace {

[[noreturn]] void refuse_to_merge(const SavedResults& one, const SavedResults& other, std::string_view reason) {
  throw Error(concat("cannot merge ", one.file_name, " and ", other.file_name, ": ", reason));
}

void check_same_run(const SavedResults& first, const SavedResults& other) {
  const auto settings = [](const Results& run) { return std::tie(run.language, run.stage, run.dialect, run.strict); };
  if (settings(first.results) != settings(other.results)) {
    refuse_to_merge(
        first, other,
        concat("one is of ", describe_run(first.results), ", and the other of ", describe_run(other.results)));
  }
  if (first.results.rules.all() != other.results.rules.all())
    refuse_to_merge(first, other, "their specifications differ");
}

void check_all_shards(std::vector<SavedResults>& shards) {
  std::ranges::stable_sort(shards, {}, [](const SavedResults& part) { return part.results.shard.index; });
  const std::size_t count = shards.front().results.shard.count;
  std::vector<const SavedResults*> by_index(count);
  for (const SavedResults& part : shards) {
    if (part.results.shard.count != count) refuse_to_merge(shards.front(), part, "they are split in different ways");
    if (part.results.selection != shards.front().results.selection) {
      refuse_to_merge(shards.front(), part, "they are shards of runs of different cases");
    }
    const SavedResults*& slot = by_index[part.results.shard.index - 1];
    if (slot != nullptr) refuse_to_merge(*slot, part, concat("both are shard ", part.results.shard.index, '/', count));
    slot = &part;
  }
  Words missing;
  for (std::size_t index = 0; index < count; ++index) {
    if (by_index[index] == nullptr) missing.push_back(concat(index + 1, '/', count));
  }
  if (!missing.empty()) throw Error("a shard is missing: " + excerpt(join(missing, ", "), 200));
}

/// Two builds of one source need not be the same bytes, so this is a remark and no refusal.
void note_differences(const std::vector<SavedResults>& shards, std::size_t which, Implementation& whole) {
  for (const auto& [member, difference] :
       {std::pair(&Implementation::build, "ran different builds of the implementation"),
        {&Implementation::baseline, "were held to different baselines"},
        {&Implementation::profile, "had different profiles"}}) {
    const auto other = std::ranges::find_if(shards, [&, field = member](const SavedResults& part) {
      return part.results.implementations[which].*field != whole.*field;
    });
    if (other == shards.end()) continue;
    whole.remarks.push_back(printable(concat("The shards ", shards.front().file_name, " and ", other->file_name, ' ',
                                             difference, ", so together they are no one run.")));
  }
  whole.build = whole.baseline = "";
}

SavedResults join_shards(std::vector<SavedResults> shards) {
  check_all_shards(shards);
  if (shards.size() > 1) {
    for (Implementation& implementation : shards.front().results.implementations) implementation.saved_score.reset();
  }
  SavedResults whole = shards.front();
  const std::size_t total =
      std::accumulate(shards.begin(), shards.end(), std::size_t{0},
                      [](std::size_t sum, const auto& part) { return sum + part.results.cases.size(); });
  whole.results.shard = {};
  whole.results.cases.assign(total, {});
  for (std::size_t which = 0; which < whole.results.implementations.size(); ++which) {
    whole.results.implementations[which].cases.assign(total, {});
    note_differences(shards, which, whole.results.implementations[which]);
  }

  for (SavedResults& part : shards) {
    for (std::size_t index = 0; index < part.results.cases.size(); ++index) {
      const std::size_t position = part.results.cases[index].position;
      if (position >= total || !whole.results.cases[position].id.empty()) {
        refuse_to_merge(shards.front(), part, "their cases do not fit together");
      }
      whole.results.cases[position] = std::move(part.results.cases[index]);
      for (std::size_t which = 0; which < whole.results.implementations.size(); ++which) {
        Implementation& from = part.results.implementations[which];
        Implementation& into = whole.results.implementations[which];
        into.cases[position] = std::move(from.cases[index]);
        if (into.problem.empty()) into.problem = from.problem;
        into.unfinished = into.unfinished || from.unfinished;
      }
    }
  }
  return whole;
}

}  // namespace

Results merge(std::vector<SavedResults> parts) {
  for (const SavedResults& part : parts) check_same_run(parts.front(), part);

  const auto implementations_of = [](const SavedResults& part) {
    return names_of(part.results.implementations, &Implementation::name);
  };
  std::vector<std::vector<SavedResults>> runs;
  for (SavedResults& part : parts) {
    auto run = std::ranges::find_if(runs, [&](const auto& shards) {
      return part.results.shard.count > 1 && shards.front().results.shard.count > 1 &&
             implementations_of(shards.front()) == implementations_of(part);
    });
    (run == runs.end() ? runs.emplace_back() : *run).push_back(std::move(part));
  }

  SavedResults all = join_shards(std::move(runs.front()));
  for (auto run = runs.begin() + 1; run != runs.end(); ++run) {
    SavedResults more = join_shards(std::move(*run));
    if (more.results.selection != all.results.selection || more.results.cases.size() != all.results.cases.size()) {
      refuse_to_merge(all, more, "they are runs of different cases");
    }
    for (Implementation& implementation : more.results.implementations) {
      implementation.name = unused_name(implementation.name, implementations_of(all));
      all.results.implementations.push_back(std::move(implementation));
    }
  }

  return std::move(all.results);
}

}  // namespace assay
