#include "conformance/cause/causes.hpp"
#include "conformance/results/baseline.hpp"
#include "conformance/results/records.hpp"
#include "conformance/results/results_json.hpp"
#include "fuzz/targets/profiles/parts.hpp"
#include "fuzz/targets/support/reading.hpp"

namespace assay::fuzz {
namespace {

Results read_results(const std::string& text) {
  Results results = parse_results(text, input_name);
  assign_causes(results);
  return results;
}

void check_blame(const Results& results, const Implementation& implementation) {
  require(implementation.cases.size() == results.cases.size(), "an implementation has a result for each case");
  if (!implementation.problem.empty()) return;
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    const bool counted_failure =
        is_failure(implementation.cases[index].verdict) && results.counts(results.cases[index]);
    std::size_t habits = 0;
    std::size_t others = 0;
    for (const Cause& cause : implementation.causes)
      (cause.shape == Shape::Habit ? habits : others) += contains(cause.cases, index) ? 1 : 0;
    require((habits + others > 0) == counted_failure, "each counted failure has a cause, and nothing else has any");
    require(others <= 1, "a failure has at most one cause that is no habit");
  }
  for (const Cause& cause : implementation.causes) {
    require(cause.rule.empty() || contains(names_of(results.rules, &Rule::id), cause.rule),
            "blame falls on a listed rule", cause.rule);
  }
}

}  // namespace

Results results_of(const Case& given, const Judgement& judgement, const Observation& seen) {
  Results results{.language = "sample",
                  .stage = "run",
                  .dialect = std::string(default_dialect),
                  .rules = Rules({Rule{.id = given.rule}}),
                  .cases = {record_case(given)},
                  .implementations = {{.name = "mine", .cases = {record_result(judgement, seen)}}}};
  assign_causes(results);
  return results;
}

void check_saved_results(const std::string& file) {
  const std::optional<Results> results = read_or_refuse(file, read_results);
  if (!results) return;
  for (const Implementation& implementation : results->implementations) check_blame(*results, implementation);
  const std::string written = write_results(*results);
  require(write_results(read_back(written, read_results)) == written, "written results read back the same", written);
}

void check_baseline(const std::string& file) {
  const Case given{.id = "1/known", .rule = "1", .expectations = {{}}};
  Results results = results_of(given, {Verdict::WrongOutput}, {});
  const auto read = [&](const std::string& text) { return parse_baseline(text, input_name, results); };
  std::optional<Baseline> baseline = read_or_refuse(file, read);
  if (!baseline) return;
  const std::string written = write_baseline(*baseline);
  require(read_back(written, read).failures == baseline->failures, "a written baseline reads back the same", written);

  const std::size_t others = baseline->failures.size() - baseline->failures.count(given.id);
  update_baseline(*baseline, results);
  apply_baseline(*baseline, results, {given.id});
  const Implementation& implementation = results.implementations.front();
  require(implementation.cases.front().verdict == Verdict::ExpectedFailure && baseline->failures.size() == others + 1,
          "an updated baseline expects the run's failure, and keeps the entries of other cases");
}

}  // namespace assay::fuzz
