#include <map>
#include <utility>

#include "conformance/report/common/html_prose.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/report/coverage/coverage_summary.hpp"
#include "conformance/report/coverage/coverage_table.hpp"
#include "conformance/report/failure/html_failure.hpp"

namespace assay::html {
namespace {

/// The specification, with each rule coloured by its coverage and linked to its cases.
class CoveragePage {
 public:
  explicit CoveragePage(const Coverage& coverage) : coverage_(coverage), findings_(coverage) {
    for (const RuleCoverage& covered : coverage.rules) by_id_[covered.rule.id] = &covered;
  }

  Markup body() {
    Markup text = specification();  // This chooses the witnesses.
    return render("coverage",
                  {{"language", coverage_.language},
                   {"measured", coverage_.basis != Basis::Tags},
                   {"figure", findings_.reach_figure},
                   {"basis", findings_.basis},
                   {"notes", list_of(coverage_.notes)},
                   {"kinds", coverage_.has_own_notation ? by_kind() : List()},
                   {"chips", is_long() ? List() : chips()},
                   {"has_chips", !is_long()},
                   {"table", table()},
                   {"stray_count", coverage_.stray_tags.empty() ? "" : count_of(coverage_.stray_tags.size(), "tag")},
                   {"strays", list_of(coverage_.stray_tags)},
                   {"gap_count", concat(findings_.gaps.size())},
                   {"shows_gaps", findings_.gaps.size() <= most_open_gaps},
                   {"gaps_heading", findings_.gaps.empty() ? "" : findings_.gaps_heading},
                   {"gaps", gaps()},
                   {"mutant_figures", join(findings_.mutant_figures, " ")},
                   {"survivors", mutant_list(findings_.survivors)},
                   {"misblamed", mutant_list(findings_.misblamed)},
                   {"specification", std::move(text)},
                   {"witnesses", witnesses()}});
  }

 private:
  // An obligation links to its own cases, and to a few others if those are few.
  static constexpr std::size_t fewest_links = 10;
  static constexpr std::size_t most_links = 50;

  static constexpr std::size_t most_panels = 6000;
  static constexpr std::size_t most_chips = 60;
  static constexpr std::size_t most_open_gaps = 30;

  bool is_long() const {
    return coverage_.rules.size() > most_chips ||
           (!coverage_.has_own_notation && !coverage_.rules.empty() && !coverage_.rules.back().rule.anchor.empty());
  }

  Markup table() const {
    const bool by_chapter = is_long() && !coverage_.chapters.empty();
    const CoverageTable table(coverage_, by_chapter);
    List rows;
    for (const CoverageTable::Row& row : table.rows) {
      const bool is_total = &row == &table.rows.back();
      const bool is_number = std::ranges::any_of(row.id, is_digit) || row.title.empty() || row.id.size() < 4;
      rows.push_back({{"link", is_total ? "" : "rule-" + row.id},
                      {"id", is_number ? row.id : ""},
                      {"title", phrase(excerpt(row.title, 70))},
                      {"has_gap", row.has_gap},
                      {"cells", list_of(row.cells)}});
    }
    return render(
        "coverage_table",
        {{"what", by_chapter ? "Chapter" : "Rule"}, {"head", list_of(table.head)}, {"rows", std::move(rows)}});
  }

  static std::string_view colour_of(const Share& share) {
    if (share.whole == 0) return "skipped";
    return share.is_all() ? "pass" : (share.part == 0 ? "broken" : "consequence");
  }

  List by_kind() const {
    const Reach reach = reach_of(coverage_);
    List list;
    for (const Kind kind : kinds.values()) {
      const Share& share = reach.by_kind.at(static_cast<std::size_t>(kind));
      if (share.whole > 0) list.push_back({{"kind", kinds.of(kind)}, {"part", share.part}, {"whole", share.whole}});
    }
    return list;
  }

  List chips() const {
    List list;
    for (const RuleCoverage& covered : coverage_.rules) {
      const Share share = reach_of(covered).all;
      list.push_back({{"id", covered.rule.id}, {"mark", colour_of(share)}, {"share", fraction(share)}});
    }
    return list;
  }

  List gaps() const {
    List list;
    for (const Obligation* gap : findings_.gaps) {
      list.push_back({{"id", gap->id},
                      {"kind", kinds.of(gap->kind)},
                      {"required", gap->required},
                      {"text", phrase(gap->text)},
                      {"advice", findings_.hiding_phase.contains(gap) ? findings_.lack_of(*gap) : ""}});
    }
    return list;
  }

  static List mutant_list(const std::vector<const MutantOutcome*>& mutants) {
    List list;
    for (const MutantOutcome* mutant : mutants) list.push_back({{"id", mutant->id}, {"blamed", mutant->blamed}});
    return list;
  }

  Record obligation_entry(const ObligationCoverage& covered) {
    const std::size_t count = covered.reached_by.size();
    const std::size_t shown =
        std::min({count, std::clamp(covered.own, fewest_links, most_links), most_panels / coverage_.rules.size() + 1});
    // What fails is what a reader looks for.
    std::vector<std::size_t> order = covered.reached_by;
    std::ranges::stable_partition(order, [&](std::size_t index) { return !failing(index).empty(); });
    List links;
    for (std::size_t at = 0; at < shown; ++at) {
      const std::size_t index = order[at];
      linked_.try_emplace(index, covered.obligation.id);
      if (at < covered.own) linked_[index] = covered.obligation.id;
      links.push_back({{"index", index}, {"witness", coverage_.witnesses[index].id}, {"failing", failing(index)}});
    }
    const bool tells_own = coverage_.basis == Basis::Traces && count > 0;
    return {{"obligation", covered.obligation.id},
            {"kind", kinds.of(covered.obligation.kind)},
            {"reached", count > 0},
            {"colour", covered.is_met() ? "pass" : "broken"},
            {"count", concat(count_of(count, findings_.witness_noun),
                             tells_own ? concat(", ", covered.own, " filed here") : "")},
            {"links", std::move(links)},
            {"more", count > shown ? concat(count - shown) : ""}};
  }

  /// The implementations that fail a test.
  std::string failing(std::size_t index) const {
    Words names;
    for (std::size_t which = 0; which < coverage_.implementations.size(); ++which) {
      if (coverage_.witnesses[index].passes[which] == false) names.push_back(coverage_.implementations[which]);
    }
    return join(names, ", ");
  }

  Markup rule_section(const RuleCoverage& covered, Section& section) {
    List obligations;
    for (const ObligationCoverage& obligation : covered.obligations) {
      if (!covered.rule.needs_no_test || !obligation.reached_by.empty())
        obligations.push_back(obligation_entry(obligation));
    }
    // The valid tests of a rule that has only marks.
    ObligationCoverage others{.obligation = {.id = covered.rule.id}};
    std::ranges::copy_if(covered.tests, std::back_inserter(others.reached_by),
                         [&](std::size_t index) { return coverage_.witnesses[index].kind == Kind::Behaviour; });
    if (!coverage_.has_own_notation && !covered.rule.obligations.empty() && !others.reached_by.empty())
      obligations.push_back(obligation_entry(others));
    const TestCounts counts(coverage_, {&covered});
    return render("covered_rule",
                  {{"id", covered.rule.id},
                   {"mark", colour_of(counts.reach.all)},
                   {"share", counts.reach.all.whole == 0 ? "needs no test" : fraction(counts.reach.all)},
                   {"tests", counts.all == 0 ? "" : describe_tests(coverage_, counts)},
                   {"heading", std::move(section.heading)},
                   {"text", std::move(section.body)},
                   {"obligations", std::move(obligations)}});
  }

  Markup specification() {
    const auto chapters = chapters_of(coverage_);
    Markup text;
    Markup held;
    std::string chapter;
    const auto end_chapter = [&] {
      const auto found = std::ranges::find(chapters, chapter, [](const auto& entry) { return entry.first->id; });
      if (found == chapters.end()) return void(text += std::exchange(held, {}));
      const TestCounts counts(coverage_, found->second);
      text +=
          render("chapter", {{"open", !is_long()},
                             {"number", std::ranges::any_of(chapter, is_digit) || chapter.size() == 1 ? chapter : ""},
                             {"title", phrase(found->first->title)},
                             {"mark", colour_of(counts.reach.all)},
                             {"share", fraction(counts.reach.all)},
                             {"tests", describe_tests(coverage_, counts)},
                             {"sections", std::exchange(held, {})}});
    };
    for (Section& section : sections_of(coverage_.specification, coverage_.headings)) {
      const auto found = by_id_.find(section.rule);
      const std::string next = found == by_id_.end() ? "" : found->second->rule.chapter;
      if (next != chapter) end_chapter();
      chapter = next;
      found == by_id_.end() ? void((held += section.heading) += section.body)
                            : void(held += rule_section(*found->second, section));
    }
    end_chapter();
    return text;
  }

  Markup witnesses() const {
    Markup panels;
    for (const auto& [index, obligation] : linked_) {
      const Witness& witness = coverage_.witnesses[index];
      panels += render("witness_panel", {{"index", index},
                                         {"witness", witness.id},
                                         {"place", witness.place.text()},
                                         {"obligation", obligation},
                                         {"listing", program_listing(witness.program)}});
    }
    return panels;
  }

  const Coverage& coverage_;
  CoverageSummary findings_;
  std::map<std::string, const RuleCoverage*> by_id_;
  std::map<std::size_t, std::string> linked_;  // From a witness to the obligation to which its panel leads back.
};

}  // namespace
}  // namespace assay::html

std::string assay::coverage_html(const Coverage& coverage, const ReportOptions& /*options*/) {
  return html::page("Coverage of " + coverage.language, html::CoveragePage(coverage).body());
}
