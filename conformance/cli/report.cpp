#include "conformance/cause/causes.hpp"
#include "conformance/cli/report_options.hpp"
#include "conformance/results/merge.hpp"
#include "conformance/results/results_json.hpp"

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
            .options = {{{"FILE...", "", "Results that --report json=FILE wrote", &files_}}, reports_.options()}};
  }

  Exit run() override {
    std::vector<SavedResults> parts;
    for (const std::string& file : files_)
      parts.push_back({file, parse_results(read_text(file, 1024 * mebibyte), file)});
    Results results = merge(std::move(parts));
    assign_causes(results);
    reports_.check(results);
    return reports_.write(results);
  }

 private:
  Words files_;
  ResultsOptions reports_;
};

}  // namespace

std::unique_ptr<Subcommand> report_subcommand() { return std::make_unique<ReportSubcommand>(); }

}  // namespace assay
