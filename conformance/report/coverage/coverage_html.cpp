#include <map>

#include "conformance/report/common/html_prose.hpp"
#include "conformance/report/coverage/coverage_findings.hpp"
#include "conformance/report/coverage/coverage_formats.hpp"
#include "conformance/report/failure/html_failure.hpp"

namespace assay::html {
namespace {

/// The specification, with each rule coloured by its coverage and linked to its cases.
class CoveragePage {
 public:
  explicit CoveragePage(const Coverage& coverage) : coverage_(coverage), findings_(coverage) {}

  Markup body() {
    Markup text = specification();  // This chooses the witnesses.
    return render("coverage", {{"language", coverage_.language},
                               {"measured", coverage_.basis != Basis::Tags},
                               {"figure", findings_.reach_figure},
                               {"basis", findings_.basis},
                               {"notes", list_of(coverage_.notes)},
                               {"kinds", by_kind()},
                               {"chips", chips()},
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

  static std::string_view colour_of(const Share& share) {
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
      list.push_back(
          {{"id", gap->id}, {"kind", kinds.of(gap->kind)}, {"required", gap->required}, {"text", phrase(gap->text)}});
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
    const std::size_t shown = std::min(count, std::clamp(covered.own, fewest_links, most_links));
    List links;
    for (std::size_t at = 0; at < shown; ++at) {
      const std::size_t index = covered.reached_by[at];
      linked_.try_emplace(index, covered.obligation.id);
      if (at < covered.own) linked_[index] = covered.obligation.id;
      links.push_back({{"index", index}, {"witness", coverage_.witnesses[index].id}});
    }
    const bool tells_own = coverage_.basis == Basis::Traces && count > 0;
    return {{"obligation", covered.obligation.id},
            {"kind", kinds.of(covered.obligation.kind)},
            {"reached", count > 0},
            {"count", concat(count_of(count, findings_.witness_noun),
                             tells_own ? concat(", ", covered.own, " filed here") : "")},
            {"links", std::move(links)},
            {"more", count > shown ? concat(count - shown) : ""}};
  }

  const RuleCoverage* rule_called(std::string_view id) const {
    for (const RuleCoverage& covered : coverage_.rules) {
      if (covered.rule.id == id) return &covered;
    }
    return nullptr;
  }

  Markup specification() {
    Markup text;
    for (Section& section : sections_of(coverage_.specification, coverage_.headings)) {
      const RuleCoverage* covered = rule_called(section.rule);
      if (covered == nullptr) {
        (text += section.heading) += section.body;
        continue;
      }
      List obligations;
      for (const ObligationCoverage& obligation : covered->obligations)
        obligations.push_back(obligation_entry(obligation));
      const Share share = reach_of(*covered).all;
      text += render("covered_rule", {{"id", covered->rule.id},
                                      {"mark", colour_of(share)},
                                      {"share", fraction(share)},
                                      {"heading", std::move(section.heading)},
                                      {"text", std::move(section.body)},
                                      {"obligations", std::move(obligations)}});
    }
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
  CoverageFindings findings_;
  std::map<std::size_t, std::string> linked_;  // From a witness to the obligation to which its panel leads back.
};

}  // namespace
}  // namespace assay::html

std::string assay::coverage_html(const Coverage& coverage, const ReportOptions& /*options*/) {
  return html::page("Coverage of " + coverage.language, html::CoveragePage(coverage).body());
}
