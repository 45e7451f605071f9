#include "tests/mixes/bugs.hpp"

#include <algorithm>
#include <csignal>

#include "conformance/common/parallel.hpp"

namespace assay::mixes {
namespace {

/// A feature that is not written yet, found by a pattern of its own so as to owe nothing to the harness's tokens.
struct Gap {
  std::string_view language;
  const char* pattern;
  Words rules;
};

const std::vector<Gap> gaps{
    {"slice", R"(\*)", {"8", "15", "18"}},
    {"slice", R"(\[)", {"9", "16", "19", "20"}},
    {"slice", R"(\brepeat\b)", {"6", "12"}},
    {"slice", R"(\bset\b)", {"4", "11"}},
    {"slice", R"(\+)", {"7", "13"}},
    {"textjedi", R"((?i)\bsize\b)", {"F1"}},
    {"textjedi", R"((?i)\bsubs\b)", {"F2"}},
    {"textjedi", R"((?i)\blocate\b)", {"F3"}},
    {"textjedi", R"((?i)\binsert\b)", {"F4"}},
    {"textjedi", R"((?i)\boverride\b)", {"F5"}},
    {"textjedi", R"((?i)\bastext\b)", {"F7"}},
    {"textjedi", R"((?i)\bread\b)", {"C1"}},
    {"textjedi", R"((?i)\bwrite\b)", {"C2"}},
    {"u64", R"(\*)", {"O2"}},
    {"u64", "==", {"O3"}},
    {"u64", R"(\bwhile\b)", {"S4"}},
    {"u64", R"(\belse\b)", {"S3"}},
    {"quby", R"(\bcase\b)", {"C2"}},
    {"quby", R"(\bunless\b)", {"C1"}},
    {"quby", R"(\bmodule\b)", {"M1"}},
    {"quby", R"(\$)", {"X4"}},
    {"quby", R"(\bchr\b)", {"X5"}},
    {"quby", R"(\bval\b)", {"N2"}},
    {"quby", R"(\band\b)", {"X3"}},
    {"quby", R"(\bmod\b)", {"X1"}},
    {"jateste", R"(\bwhile\b)", {"5.2"}},
    {"jateste", R"(\bfor\b)", {"5.3"}},
    {"jateste", R"(\+\+)", {"4.3"}},
    {"jateste", R"(\bstruct\b)", {"3.2.1", "3.2.2", "3.2.3"}},
    {"jateste", "%", {"4.4"}},
    {"jateste", "&&", {"4.6"}},
};

const std::map<std::string, std::string> output_rules{
    {"slice", "5"}, {"textjedi", "C4"}, {"u64", "S2"}, {"quby", "S1"}, {"jateste", "P1"}};

bool reported_its_error(const Case& given, const Observation& seen, Kind kind) {
  return given.kind == kind && seen.status == (kind == Kind::Dynamic ? 70 : 65) &&
         has_text(seen.errors, kinds.of(kind));
}

std::vector<Bug> all_habits(const std::string& language) {
  return {
      {"static errors are late",
       {"E1"},
       Symptom::Late,
       {},
       [](const Case& given, Observation& seen) {
         if (reported_its_error(given, seen, Kind::Static) && has_text(given.program(), "\"before\""))
           seen.output = "before\n";
       }},
      {"runs on",
       {"E2"},
       Symptom::RanOn,
       {},
       [](const Case& given, Observation& seen) {
         if (reported_its_error(given, seen, Kind::Dynamic) && has_text(given.program(), "\"after\""))
           seen.output += "after\n";
       }},
      {"stops in silence",
       {"E2"},
       Symptom::Missed,
       {},
       [](const Case& /*given*/, Observation& seen) {
         if (seen.status == 70) seen = {.output = seen.output, .files = seen.files};
       }},
      {"crashes after any error",
       {},
       Symptom::CrashAfterError,
       {},
       [](const Case& /*given*/, Observation& seen) {
         if (seen.status != 0) seen = {Ending::Signalled, SIGSEGV, seen.output, seen.errors, seen.files};
       }},
      {"blank lines", {output_rules.at(language)}, Symptom::Spacing, {}, [](const Case& /*given*/, Observation& seen) {
         seen.output = replace_all(seen.output, "\n", "\n\n");
       }}};
}

Bug missing_feature(const Gap& gap, const Plan& plan) {
  const Pattern feature(gap.pattern);
  const Pattern& comments = plan.setting.language.comments;
  const Pattern inert(concat(R"("[^"\n]*")", comments.empty() ? "" : "|", comments.source()));
  Bug bug{.name = concat("no ", gap.pattern), .rules = gap.rules, .is_missing_feature = true};
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    std::string code(plan.cases[index].given().program());
    for (const auto& match : inert.find_each(code))
      std::fill_n(code.begin() + (match[0].data() - code.data()), match[0].size(), ' ');
    if (feature.occurs_in(code)) bug.changed[index] = {.status = 1, .errors = "error: unexpected token\n"};
  }
  return bug;
}

Bug mutant_bug(const reference::Mutant& mutant, const Plan& plan, const std::vector<TracedRun>& right,
               const Profile& profile) {
  const Specification& spec = plan.setting.language.spec;
  Bug bug{mutant.id(), {std::string(rule_of(mutant.obligation))}};
  if (!spec.find_obligation(mutant.obligation)->is_required(plan.setting.dialect)) return bug;
  for (const Rule& rule : spec.rules) {
    if (contains(rule.refined_by, bug.rules.front())) bug.rules.push_back(rule.id);
  }
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    Observation seen = observe_in_process(*mutant.interpreter, plan.setting, plan.cases[index].given().input,
                                          1'000'000 + 4 * right[index].steps);
    if (is_failure(judge(plan.cases[index].given(), seen, plan.setting, profile).verdict)) {
      bug.changed[index] = std::move(seen);
    }
  }
  return bug;
}

}  // namespace

Bugs bugs_of(const LanguageCode& code, const Plan& plan, const std::vector<TracedRun>& right, const Profile& profile) {
  const reference::Mutants mutants = code.mutants();
  Bugs bugs{.mutants = std::vector<Bug>(mutants.size()), .habits = all_habits(plan.setting.language.name)};
  parallel_for(mutants.size(), available_cores(),
               [&](std::size_t at) { bugs.mutants[at] = mutant_bug(mutants[at], plan, right, profile); });
  for (const Gap& gap : gaps) {
    if (gap.language == code.name()) bugs.missing_features.push_back(missing_feature(gap, plan));
  }
  const auto is_harmless = [&](const Bug& bug) {
    for (std::size_t index = 0; index < plan.cases.size(); ++index) {
      const Case& given = plan.cases[index].given();
      if (!bug.habit && !bug.changed.contains(index)) continue;
      if (is_failure(judge(given, run_with({&bug}, index, given, right[index].seen), plan.setting, profile).verdict))
        return false;
    }
    return true;
  };
  for (std::vector<Bug>* some : {&bugs.mutants, &bugs.missing_features, &bugs.habits})
    std::erase_if(*some, is_harmless);
  return bugs;
}

Observation run_with(const std::vector<const Bug*>& bugs, std::size_t index, const Case& given,
                     const Observation& right) {
  const auto moment = [&](const Observation& seen) {
    const bool is_refused = seen.status == 1 || seen.status == 65;
    return std::tuple(!is_refused, std::ranges::mismatch(seen.output, right.output).in1 - seen.output.begin(),
                      seen.status != 1);
  };
  const Observation* first = nullptr;
  for (const Bug* bug : bugs) {
    const auto changed = bug->changed.find(index);
    if (changed != bug->changed.end() && (first == nullptr || moment(changed->second) < moment(*first)))
      first = &changed->second;
  }
  Observation seen = first == nullptr ? right : *first;
  for (const Bug* bug : bugs) {
    if (bug->habit) bug->habit(given, seen);
  }
  return seen;
}

}  // namespace assay::mixes
