#include "conformance/report/coverage/coverage_table.hpp"

#include "conformance/report/coverage/coverage_summary.hpp"

namespace assay {
namespace {

std::string_view name_of_tests(Kind kind) { return kind == Kind::Behaviour ? "valid" : kinds.of(kind); }

}  // namespace

CoverageTable::CoverageTable(const Coverage& coverage, bool by_chapter) {
  std::vector<const RuleCoverage*> every;
  every.reserve(coverage.rules.size());
  for (const RuleCoverage& covered : coverage.rules) every.push_back(&covered);
  const TestCounts total(coverage, every);
  std::vector<Kind> shown;
  for (const Kind kind : kinds.values()) {
    const bool is_rare = kind == Kind::Syntax || kind == Kind::Usage;
    if (is_rare && total.by_kind.at(static_cast<std::size_t>(kind)) == 0) continue;
    shown.push_back(kind);
    head.emplace_back(name_of_tests(kind));
  }
  head.emplace_back("covered");
  head.insert(head.end(), coverage.implementations.begin(), coverage.implementations.end());

  const auto add = [&](const std::string& id, const std::string& title, const TestCounts& counts) {
    Row& row = rows.emplace_back(Row{id, title == id ? "" : title, {}, !counts.reach.all.is_all()});
    for (const Kind kind : shown) {
      const std::size_t count = counts.by_kind.at(static_cast<std::size_t>(kind));
      row.cells.push_back(count == 0 ? "-" : concat(count));
    }
    row.cells.push_back(fraction(counts.reach.all));
    for (const TestCounts::Passed& passed : counts.passed) row.cells.push_back(fraction(passed.all));
  };
  if (by_chapter) {
    for (const auto& [group, rules] : chapters_of(coverage)) {
      if (const TestCounts counts(coverage, rules); counts.reach.all.whole > 0) add(group->id, group->title, counts);
    }
  } else {
    for (const RuleCoverage* covered : every) add(covered->rule.id, covered->rule.title, {coverage, {covered}});
  }
  add("all", "", total);
}

std::string describe_tests(const Coverage& coverage, const TestCounts& counts) {
  const auto by_kind = [&](const auto& figure) {
    Words parts;
    for (const Kind kind : kinds.values()) {
      const auto at = static_cast<std::size_t>(kind);
      if (counts.by_kind.at(at) > 0) parts.push_back(concat(figure(at), ' ', name_of_tests(kind)));
    }
    return parts;
  };
  if (counts.all == 0) return "no tests";
  std::string text = join(by_kind([&](std::size_t at) { return counts.by_kind.at(at); }), ", ");
  for (std::size_t which = 0; which < counts.passed.size(); ++which) {
    const TestCounts::Passed& passed = counts.passed[which];
    const Words parts = by_kind([&](std::size_t at) { return fraction(passed.by_kind.at(at)); });
    text += concat("; ", coverage.implementations[which], " passes ", passed.all.part, " of ", passed.all.whole,
                   parts.size() > 1 ? concat(" (", join(parts, ", "), ')') : "");
  }
  return text;
}

}  // namespace assay
