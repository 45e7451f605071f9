#include <set>
#include <span>

#include "conformance/report/class/class_formats.hpp"
#include "conformance/report/class/class_report.hpp"
#include "conformance/report/class/score_table.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/report/implementation/rule_outcome.hpp"

namespace assay {
namespace {

class ClassText {
 public:
  ClassText(const Results& results, const Palette& palette) : results_(results), palette_(palette), all_(results) {
    for (const Implementation& implementation : results.implementations) {
      name_columns_ = std::clamp(width_of(implementation.name), name_columns_, most_name_columns);
    }
  }

  /// The matrix and the notes if they fit on a screen, or if `in_full`; otherwise the spread of the scores.
  std::string text(bool in_full) const {
    std::string head = palette_.bold(describe_run(results_)) + '\n';
    head +=
        concat(results_.layout.empty() ? "" : concat("Layout: ", results_.layout, ". "), all_.describe_tests(), '\n');
    std::string foot;
    for (const std::string& line : all_.doubts(in_full ? results_.cases.size() + all_.members.size() : 3))
      foot += palette_.yellow("Check: ") + wrapped(line, 2, screen_columns);
    foot = concat('\n', foot, outcome(all_.passes()), "  ", all_.headline(), '\n');
    if (in_full || all_.members.size() < screen_lines) {
      std::string whole = concat(head, matrices(), legend(), notes(), most_broken(all_.most_broken.size()), foot);
      if (in_full || std::ranges::count(whole, '\n') <= static_cast<std::ptrdiff_t>(screen_lines)) return whole;
    }
    return concat(head, spread(), most_broken(3), "\n--verbose shows every submission, rule by rule.", foot);
  }

 private:
  std::string spread() const {
    constexpr std::size_t widest_bar = 50;
    const std::vector<double> shares = all_.shares();
    const std::array<std::size_t, 10> counts = histogram_of(shares);
    std::string text = concat('\n', describe_spread(shares), '\n');
    for (std::size_t fifth = 5; fifth-- > 0;) {
      const std::size_t count = counts.at(2 * fifth) + counts.at(2 * fifth + 1);
      const std::size_t bar = count == 0 ? 0 : (widest_bar * count + shares.size() - 1) / shares.size();
      text += concat(align_right(concat(20 * fifth, " to ", 20 * fifth + 20, '%'), 12), align_right(concat(count), 5),
                     bar == 0 ? "" : " ", std::string(bar, '#'), '\n');
    }
    Words untested;
    for (const ImplementationReport& member : all_.members) {
      if (member.has_problem() && !member.summary.unfinished) untested.push_back(member.implementation.name);
    }
    return untested.empty()
               ? text
               : text + wrapped(concat("Could not be tested: ", some_of(untested, 5), '.'), 2, screen_columns);
  }

  std::string matrices() const {
    std::string text;
    // Rules that do not fit side by side go into a further matrix beneath.
    std::span<const std::size_t> rest = all_.columns;
    do {
      const std::size_t count = std::min(rest.size(), screen_columns - margin());
      text += matrix(rest.first(count));
      rest = rest.subspan(count);
    } while (!rest.empty());
    return text;
  }

  static constexpr std::size_t screen_lines = 45;
  static constexpr std::size_t screen_columns = 100;
  static constexpr std::size_t most_name_columns = 24;
  static constexpr std::size_t outcome_columns = 5;
  static constexpr std::size_t score_columns = 18;

  std::size_t margin() const { return outcome_columns + name_columns_ + score_columns + 2; }

  std::string outcome(bool passes) const { return passes ? palette_.green("PASS") : palette_.red("FAIL"); }

  std::string outcome_of(const ImplementationReport& member) const {
    if (member.summary.unfinished) return palette_.yellow("----");
    return member.outcome() == "NONE" ? "NONE" : outcome(member.summary.passes);
  }

  std::string notes() const {
    std::string text;
    for (const ImplementationReport& member : all_.members) {
      Words lines = describe_changes(results_, member.implementation);
      lines.insert(lines.end(), member.implementation.remarks.begin(), member.implementation.remarks.end());
      if (!lines.empty()) text += concat("  ", member.implementation.name, ":\n");
      for (const std::string& line : lines) text += "    " + wrapped(line, 4, screen_columns);
    }
    return text.empty() ? "" : concat('\n', palette_.bold("Notes"), '\n', text);
  }

  std::string symbol(RuleOutcome mark) const {
    const std::string_view text = outcome_symbols.of(mark);
    if (mark == RuleOutcome::Blamed) return palette_.bold(palette_.red(text));
    if (mark <= RuleOutcome::Unfinished) return palette_.red(text);
    return mark <= RuleOutcome::Differs ? palette_.yellow(text) : std::string(text);
  }

  /// Each id reads downwards.
  std::string head(std::span<const std::size_t> columns) const {
    std::size_t height = 0;
    for (const std::size_t column : columns) height = std::max(height, all_.rule_at(column).id.size());
    std::string text;
    for (std::size_t row = 0; row < height; ++row) {
      std::string line = align_right(row + 1 == height ? "rule  " : "", margin());
      for (const std::size_t column : columns) line += align_right(all_.rule_at(column).id, height)[row];
      text += palette_.bold(line.erase(line.find_last_not_of(' ') + 1)) + '\n';
    }
    return text;
  }

  std::string row(const ImplementationReport& member, std::span<const std::size_t> columns) const {
    // A long name is never cut, since two might then look alike.
    const std::string& name = member.implementation.name;
    std::string text = concat(outcome_of(member), ' ',
                              width_of(name) <= name_columns_
                                  ? fit(name, name_columns_)
                                  : concat(name, '\n', fit("", outcome_columns - 1), '|', fit("", name_columns_)));
    if (member.has_problem()) return concat(text, "  ", palette_.red(member.headline()), '\n');

    const VerdictCounts& counted = member.summary.counted;
    const std::string percent = points_text(100 * member.scorecard().total().share(), 100) + '%';
    text += align_right(concat(counted.right(), '/', counted.total(), align_right(percent, 8)), score_columns) + "  ";
    for (const std::size_t column : columns) text += symbol(outcome_of_rule(member, member.summary.rules[column]));
    for (const Cause& cause : member.implementation.causes) {
      if (cause.shape != Shape::Wrong)
        text += concat('\n', fit("", margin()), palette_.dim(plain_text(member.heading_of(cause))));
    }
    return text + '\n';
  }

  std::string matrix(std::span<const std::size_t> columns) const {
    std::string text = '\n' + head(columns);
    for (const ImplementationReport& member : all_.members) text += row(member, columns);
    return text;
  }

  std::string legend() const {
    std::set<RuleOutcome> used;
    for (const ImplementationReport& member : all_.members) {
      if (member.has_problem()) continue;
      for (const std::size_t column : all_.columns) used.insert(outcome_of_rule(member, member.summary.rules[column]));
    }
    std::string text;
    std::size_t count = 0;
    for (const RuleOutcome mark : used)
      text += concat(count++ % 4 == 0 ? "\n" : "   ", symbol(mark), ' ', outcome_meanings.of(mark));
    return used.empty() ? "" : text + '\n';
  }

  std::string most_broken(std::size_t most) const {
    if (all_.most_broken.empty()) return "";
    std::string text = concat('\n', palette_.bold("Most often broken"), '\n');
    for (const auto& [rule, count] : std::span(all_.most_broken).first(std::min(most, all_.most_broken.size()))) {
      text += concat(align_right(concat(count), 5), " of ", all_.tested(), "  ", rule_heading(*rule), '\n');
    }
    return text;
  }

  const Results& results_;
  const Palette& palette_;
  ClassReport all_;
  std::size_t name_columns_ = 1;
};

}  // namespace

std::string class_text(const Results& results, const ReportOptions& options) {
  return ClassText(results, options.palette).text(options.every_failure);
}

}  // namespace assay
