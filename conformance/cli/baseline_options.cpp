#include "conformance/cli/baseline_options.hpp"

#include "conformance/common/claims.hpp"
#include "conformance/process/interrupt.hpp"

namespace assay {

Options BaselineOptions::options() {
  return {
      {"--baseline", "FILE",
       "Expect the failures that this baseline or plain list has, and fail on others and on unexpected passes", &in_},
      {"--write-baseline", "FILE", "Record the failures as a baseline, or bring one up to date", &out_}};
}

void BaselineOptions::load(const Results& run) {
  const bool updates = writes() && std::filesystem::is_regular_file(out_) && !std::filesystem::is_empty(out_);
  const std::string& file = in_.empty() && updates ? out_ : in_;
  if (!file.empty()) {
    static const Pattern of_ours(R"((?m)^\s*(?:(?:format|language|stage|dialect)\s*=|\[failures\]))");
    const std::string text = read_text(file);
    const bool is_list = file != out_ && !file.ends_with(".toml") && !of_ours.occurs_in(text);
    baseline_ = is_list ? baseline_from_list(text, run) : parse_baseline(text, file, run);
    if (is_list && updates) throw Error(concat(out_, " exists; a list of failures can only start a new baseline"));
  }
  if (baseline_) fingerprint_ = concat(fingerprint(write_baseline(*baseline_)));
  if (std::error_code ignored; writes() && std::filesystem::equivalent(file, out_, ignored)) allow_update(out_);
  if (writes()) check_writable(out_);
  if (!baseline_ && writes()) baseline_ = Baseline{run.language, run.stage, run.dialect};
}

void BaselineOptions::apply(Results& results, const Words& all_ids) {
  if (!baseline_) return;
  if (results.implementations.size() > 1)
    throw Error("a baseline is for one implementation, and these results have several");
  Implementation& implementation = results.implementations.front();
  lift_baseline(implementation);
  if (results.shard.count > 1) implementation.baseline = fingerprint_;
  is_updated_ = writes() && implementation.problem.empty() && !implementation.unfinished && !is_interrupted();
  if (is_updated_) update_baseline(*baseline_, results);
  apply_baseline(*baseline_, results, all_ids);
}

void BaselineOptions::save() const {
  if (is_updated_ && baseline_) write_whole(out_, write_baseline(*baseline_));
}

}  // namespace assay
