#include "conformance/cause/causes.hpp"
#include "conformance/cli/baseline_options.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/common/claims.hpp"
#include "conformance/common/error.hpp"
#include "conformance/results/merge.hpp"

namespace assay {
namespace {

class ReportSubcommand final : public Subcommand {
 public:
  Synopsis synopsis() override {
    return {.name = "report",
            .summary = "Render saved results again, merging several",
            .details =
                "Shards merge into their whole run; a missing one is an error. Runs of the same cases on several "
                "implementations "
                "merge into a class. The exit status is that of the merged run.\n\n"
                "  assay report shard-*.json --report html=report.html",
            .options = {{{"FILE...", "", "Results that --report json=FILE wrote", &files_}},
                        baseline_.options(),
                        reports_.options()}};
  }

  Exit run() override {
    std::vector<SavedResults> parts;
    for (const std::string& file : files_) parts.push_back({file, read_results(file)});
    Results results = merge(std::move(parts));
    baseline_.load(results);
    reports_.check(results);
    Words outputs = reports_.files();
    outputs.push_back(baseline_.out());
    check_outputs(outputs);
    baseline_.apply(results, known_ids(results));
    assign_causes(results);
    reports_.compare(results);
    Exit status = Exit::Trouble;
    attempt_all({[&] { status = reports_.write(results); }, [&] { baseline_.save(); }});
    return status;
  }

 private:
  /// Unless the run had every case, an entry of the baseline is stale only if that run found it so.
  Words known_ids(const Results& results) {
    Words ids = names_of(results.cases, &CaseRecord::id);
    if (results.is_whole || baseline_.baseline() == nullptr) return ids;
    for (const auto& [id, remark] : baseline_.baseline()->failures) {
      if (!contains(results.implementations.front().stale, id)) ids.push_back(id);
    }
    return ids;
  }

  Words files_;
  BaselineOptions baseline_;
  ResultsOptions reports_;
};

}  // namespace

std::unique_ptr<Subcommand> report_subcommand() { return std::make_unique<ReportSubcommand>(); }

}  // namespace assay
