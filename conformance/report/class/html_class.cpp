#include <map>
#include <set>

#include "conformance/report/class/class_formats.hpp"
#include "conformance/report/class/class_report.hpp"
#include "conformance/report/class/score_table.hpp"
#include "conformance/report/common/allowance.hpp"
#include "conformance/report/common/html_prose.hpp"
#include "conformance/report/failure/html_failure.hpp"
#include "conformance/report/implementation/rule_outcome.hpp"

// The heat map. A cell links to a caption, and the style sheet shows the panel that holds the link's target.
// Panels nest, to keep the page small: a case holds each different result of it, and a result its captions.
namespace assay::html {
namespace {

class ClassPage {
 public:
  ClassPage(const Results& results, const Words& pages) : results_(results), pages_(pages), all_(results) {}

  Markup body() {
    Markup rows;
    for (std::size_t member = 0; member < all_.members.size(); ++member) rows += row(member);
    const Words doubts = all_.doubts(most_doubts);
    return render("class", {{"run", describe_run(results_)},
                            {"headline", all_.headline()},
                            {"tests", all_.describe_tests()},
                            {"has_doubts", !doubts.empty()},
                            {"doubts", list_of(doubts)},
                            {"scores", scores()},
                            {"tested", all_.tested()},
                            {"has_faults", !all_.most_broken.empty()},
                            {"faults", faults()},
                            {"legend", legend()},
                            {"rules", rules()},
                            {"rows", std::move(rows)},
                            {"has_notes", !notes_.empty()},
                            {"notes", notes_},
                            {"problems", problems_},
                            {"panels", panels()}});
  }

 private:
  static constexpr std::size_t comparison_bytes = 3'000'000;
  static constexpr std::size_t problem_bytes = 2000;
  static constexpr std::size_t most_doubts = 50;

  /// The submissions that did just the same on a case.
  struct Outcome {
    const CaseResult* result;
    bool has_evidence;
    bool is_blamed = false;
    Markup captions;
  };
  using Outcomes = std::map<Words, Outcome>;

  Markup scores() const {
    std::vector<ScoreRow> rows;
    rows.reserve(all_.members.size());
    for (const ImplementationReport& member : all_.members) {
      rows.push_back({member.implementation.name, rows.size() < pages_.size() ? pages_[rows.size()] : "",
                      member.implementation.lacks_mark() ? std::nullopt : std::optional(member.scorecard().total()),
                      member.has_problem() ? excerpt(member.problem_summary(), 120) : suspicion_of(member)});
    }
    return score_table(std::move(rows));
  }

  List faults() const {
    List faults;
    for (const auto& [rule, count] : all_.most_broken) {
      faults.push_back({{"id", rule->id}, {"title", phrase(title_beside_id(*rule))}, {"count", count}});
    }
    return faults;
  }

  List legend() const {
    List entries;
    for (const RuleOutcome mark : used_)
      entries.push_back({{"mark", rule_outcomes.of(mark)}, {"meaning", outcome_meanings.of(mark)}});
    return entries;
  }

  List rules() const {
    List rules;
    for (const std::size_t column : all_.columns) {
      const Rule& rule = all_.rule_at(column);
      rules.push_back({{"id", rule.id},
                       {"heading", rule_heading(rule)},
                       {"title", phrase(title_beside_id(rule))},
                       {"text", prose(rule.text)}});
    }
    return rules;
  }

  Markup row(std::size_t number) {
    const ImplementationReport& member = all_.members[number];
    Markup cells;
    if (member.has_problem()) {
      problems_ += render("problem_panel", {{"row", number},
                                            {"name", member.implementation.name},
                                            {"problem", member.headline()},
                                            {"evidence", excerpt(member.problem_evidence(), problem_bytes)}});
    } else {
      for (const std::size_t column : all_.columns)
        cells += cell(member, member.summary.rules[column], concat(number, '-', column));
    }
    const Words& remarks = member.implementation.remarks;
    if (!remarks.empty())
      notes_.push_back({{"row", number}, {"name", member.implementation.name}, {"text", join(remarks, " ")}});
    return render("row", {{"row", number},
                          {"has_notes", !remarks.empty()},
                          {"unfinished", member.summary.unfinished},
                          {"name", member.implementation.name},
                          {"passes", member.summary.passes},
                          {"problem", member.has_problem() ? member.headline() : ""},
                          {"span", all_.columns.size() + 1},
                          {"right", member.summary.counted.right()},
                          {"total", member.summary.counted.total()},
                          {"cells", std::move(cells)}});
  }

  /// Built by hand, since there are tens of thousands and no text in one comes from outside.
  Markup cell(const ImplementationReport& member, const RuleSummary& rule, const std::string& key) {
    const RuleOutcome mark = outcome_of_rule(member, rule);
    used_.insert(mark);
    if (mark == RuleOutcome::Pass) return {"<td></td>"};
    if (mark == RuleOutcome::Skipped) return {"<td class=\"skipped\">-</td>"};

    const VerdictCounts& tally = shown_tally(rule);
    add_caption(member, rule, key);
    const bool mostly_fails = mark == RuleOutcome::Blamed && 2 * tally.failed > tally.total();
    const std::string label =
        mark <= RuleOutcome::Consequence ? concat(tally.failed) : std::string(outcome_symbols.of(mark));
    return {concat("<td class=\"", rule_outcomes.of(mark), mostly_fails ? " hot" : "", "\"><a id=\"c", key,
                   "\" href=\"#f", key, "\">", label, "</a></td>")};
  }

  void add_caption(const ImplementationReport& member, const RuleSummary& rule, const std::string& key) {
    const std::size_t index = member.cases_by_blame(rule).front();
    const CaseResult& result = member.implementation.cases[index];
    const Words likeness{std::string(verdicts.of(result.verdict)),
                         result.file,
                         result.expected,
                         result.actual,
                         result.errors,
                         result.ending};
    Outcome& outcome =
        outcomes_[index].try_emplace(likeness, Outcome{&result, has_evidence(member.standing(index))}).first->second;
    outcome.is_blamed = outcome.is_blamed || member.is_blamed_on(index, *rule.rule);
    outcome.captions += render("caption", {{"key", key},
                                           {"name", member.implementation.name},
                                           {"symptom", member.symptom(index)},
                                           {"right", shown_tally(rule).right()},
                                           {"total", shown_tally(rule).total()}});
  }

  /// When there is no room for every comparison, those of blamed rules get it.
  std::map<const Outcome*, Markup> comparisons() const {
    std::map<const Outcome*, Markup> found;
    Allowance allowance(comparison_bytes);
    for (const bool blamed : {true, false}) {
      for (const auto& [index, outcomes] : outcomes_) {
        for (const auto& [likeness, outcome] : outcomes) {
          if (outcome.is_blamed != blamed || !outcome.has_evidence || allowance.is_spent()) continue;
          found[&outcome] = {allowance.spend(comparison(results_.cases[index], *outcome.result).source)};
        }
      }
    }
    return found;
  }

  Markup panels() const {
    std::map<const Outcome*, Markup> compared = comparisons();
    Markup panels;
    for (const auto& [index, outcomes] : outcomes_) {
      List shown;
      Markup crowded_out;
      for (const auto& [likeness, outcome] : outcomes) {
        if (outcome.has_evidence && !compared.contains(&outcome)) {
          crowded_out += outcome.captions;
        } else {
          shown.push_back({{"captions", outcome.captions}, {"comparison", std::move(compared[&outcome])}});
        }
      }
      const CaseRecord& record = results_.cases[index];
      panels += render("case_panel", {{"case", record.id},
                                      {"id", record.rule},
                                      {"title", phrase(title_beside_id(results_.rule(record.rule)))},
                                      {"input", case_input(record, {})},
                                      {"outcomes", std::move(shown)},
                                      {"crowded_out", std::move(crowded_out)}});
    }
    return panels;
  }

  const Results& results_;
  const Words& pages_;
  ClassReport all_;
  std::set<RuleOutcome> used_;
  std::map<std::size_t, Outcomes> outcomes_;  // By case.
  Markup problems_;
  List notes_;
};

}  // namespace
}  // namespace assay::html

std::string assay::class_html(const Results& results, const ReportOptions& options) {
  return html::page("Submissions: " + describe_run(results), html::ClassPage(results, options.pages).body());
}
