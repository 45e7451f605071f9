#include "conformance/results/score.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

namespace assay {
namespace {

/// With no specification, every rule is one.
bool is_a_folder(const Rule& rule) { return rule.is_folder || (!rule.has_own_title() && rule.text.empty()); }

/// Whether the judge has seen the whole of a run with this defect, and found the rest of it right.
bool is_a_habit(const Defect& defect) {
  constexpr std::array habits{Symptom::Spacing, Symptom::Framing,      Symptom::ExtraLines,     Symptom::Status,
                              Symptom::Line,    Symptom::StrayMessage, Symptom::RanOn,          Symptom::Complaint,
                              Symptom::Late,    Symptom::CrashAtEnd,   Symptom::CrashAfterError};
  return contains(habits, defect.symptom);
}

/// Whether its own lines could be a list of guesses, among which the right answer is found.
bool may_guess(const CaseRecord& record, const CaseResult& result, const std::set<std::string_view>& answers) {
  if (std::ranges::count(result.defects, Symptom::ExtraLines, &Defect::symptom) == 0) return false;
  const std::vector<std::string_view> own = split_lines(result.expected);
  return (own.empty() && record.fault == Fault::None) ||
         std::ranges::any_of(split_lines(result.actual),
                             [&](std::string_view line) { return answers.contains(line) && !contains(own, line); });
}

void forgive(const Results& results, Implementation& implementation) {
  std::set<std::string_view> answers;
  for (CaseResult& result : implementation.cases) {
    result.forgiven = false;
    for (const std::string_view line : split_lines(result.expected)) answers.insert(line);
  }
  if (results.scoring != Scoring::Causes) return;

  const Summary summary = summarise(results, implementation);
  const Scorecard card(results, implementation, summary);
  std::map<Symptom, std::pair<double, CaseResult*>> dearest;
  for (const RuleSummary& rule : summary.rules) {
    for (const std::size_t index : rule.cases) {
      CaseResult& result = implementation.cases[index];
      result.forgiven = is_failure(result.verdict) && results.counts(results.cases[index]) &&
                        std::ranges::all_of(result.defects, is_a_habit) &&
                        !may_guess(results.cases[index], result, answers);
      if (!result.forgiven) continue;
      const double worth = card.of(rule).possible / static_cast<double>(rule.counted.scored());
      for (const Defect& defect : result.defects) {
        auto& charged = dearest[defect.symptom];
        if (charged.second == nullptr || worth > charged.first) charged = {worth, &result};
      }
    }
  }
  for (const auto& [symptom, charged] : dearest) charged.second->forgiven = false;
}

}  // namespace

double rounded(double points) { return std::round(points * 1e4) / 1e4; }

std::string points_text(double points, double possible) {
  const auto to_hundredths = [](double value) { return std::round(value * 100) / 100; };
  const bool is_short = rounded(points) < rounded(possible) && to_hundredths(points) == to_hundredths(possible);
  return fmt::format("{}", is_short ? rounded(points) : to_hundredths(points));
}

std::string describe_points(const Score& score) {
  return concat(points_text(score.earned, score.possible), " of ", points_text(score.possible, 0),
                score.possible == 1 ? " point (" : " points (", points_text(100 * score.share(), 100), "%)");
}

Scorecard::Scorecard(const Results& results, const Implementation& implementation, const Summary& summary)
    : results_(results), implementation_(implementation), summary_(summary) {
  Score specified;  // Rules, of their cases.
  for (const RuleSummary& rule : summary.rules) {
    if (is_scored(rule) && !is_a_folder(*rule.rule))
      specified = {specified.earned + default_weight, specified.possible + static_cast<double>(rule.counted.scored())};
  }
  if (specified.possible > 0) worth_of_a_case_ = specified.share();
}

double Scorecard::share_of(const RuleSummary& rule) const {
  if (!implementation_.problem.empty()) return 0;
  return Score{static_cast<double>(rule.counted.right() + rule.counted.forgiven),
               static_cast<double>(rule.counted.scored())}
      .share();
}

Score Scorecard::of(const RuleSummary& rule) const {
  if (!is_scored(rule)) return {};
  double weight = default_weight;
  if (const auto listed = results_.weights.find(rule.rule->id); listed != results_.weights.end()) {
    weight = listed->second;
  } else if (results_.weights.empty() && results_.weighs_cases && is_a_folder(*rule.rule)) {
    weight = worth_of_a_case_ * static_cast<double>(rule.counted.scored());
  }
  return {weight * share_of(rule), weight};
}

Score Scorecard::total() const {
  Score sum;
  for (const RuleSummary& rule : summary_.rules) {
    const Score part = of(rule);
    sum = {sum.earned + part.earned, sum.possible + part.possible};
  }
  return sum;
}

void forgive_habits(Results& results) {
  for (Implementation& implementation : results.implementations) forgive(results, implementation);
}

}  // namespace assay
