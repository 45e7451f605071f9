#include "conformance/coverage/verification.hpp"

#include <map>
#include <set>

#include "conformance/suite/tokens.hpp"

namespace assay {
namespace {

/// Such a case claims nothing, and stands for all that it reaches.
bool is_unfiled(const Case& given, const Language& language) { return language.spec.find_rule(given.rule)->is_folder; }

bool exercises_its_claim(const Case& given, const Words& reached) {
  if (!given.obligation.empty()) return contains(reached, given.obligation);
  return std::ranges::any_of(reached,
                             [&](const std::string& id) { return id == given.rule || rule_of(id) == given.rule; });
}

Words faults_of_case(const TracedPlan& part, std::size_t index) {
  const Setting& setting = part.plan.setting;
  const Case& given = part.plan.cases[index].given();
  const TracedRun& run = part.runs[index];
  Words found;
  if (is_failure(part.judgements[index].verdict))
    found.push_back("the reference fails it: " + part.judgements[index].detail);
  if (run.outcome.faults.size() > 1) found.push_back(concat("it has ", run.outcome.faults.size(), " faults"));

  const bool accepts_several = given.expectations.size() > 1 || given.expected().fault == Fault::StaticOrDynamic;
  for (const std::string& id : run.reached) {
    const Obligation* obligation = setting.language.spec.find_obligation(id);
    if (obligation == nullptr) {
      if (setting.language.spec.markdown.empty() || setting.language.spec.find_rule(id) != nullptr) continue;
      found.push_back(concat("the reference traces ", id, ", which the specification lacks"));
    } else if (given.required && !given.derived && !accepts_several && !obligation->is_required(setting.dialect)) {
      found.push_back(concat("it is required, but leans on the optional ", id));
    }
  }
  return found;
}

std::string describe_unsound(const Case& given, const Setting& setting, std::string_view fault) {
  return concat(given.place.text(), ": ", given.id, " (", setting.stage.name, ", ", setting.dialect, "): ", fault);
}

/// Whether the program has a print ahead of its fault, by the look of it.
class PrintFinder {
 public:
  PrintFinder(const Cases& cases, const Language& language) : comments_(language.comments) {
    // A printing word is one that no silent valid program has, and many printing ones do.
    std::map<std::string_view, std::pair<std::size_t, std::size_t>> uses;
    for (const Case& given : cases) {
      if (given.kind != Kind::Behaviour) continue;
      for (const std::string_view word : words_of(given))
        ++(given.expected().output.empty() ? uses[word].second : uses[word].first);
    }
    std::size_t most = 0;
    for (const auto& [word, count] : uses) most = std::max(most, count.first);
    for (const auto& [word, count] : uses) {
      if (count.first > 2 * count.second && 4 * count.first >= most) printing_.emplace(word);
    }
  }

  bool may_print(const Case& given) const {
    return std::ranges::any_of(words_of(given), [&](std::string_view word) { return printing_.contains(word); });
  }

 private:
  std::set<std::string_view> words_of(const Case& given) const {
    std::set<std::string_view> words;
    for (const LooseToken& token : loose_tokens(given.program().substr(0, 8000), comments_)) {
      if (token.sort == LooseToken::Sort::Word) words.insert(token.text);
    }
    return words;
  }

  Pattern comments_;
  std::set<std::string, std::less<>> printing_;
};

/// Empty if there is none.
std::string weakness_of(const Case& given, const Setting& setting, const PrintFinder& prints) {
  const Expectation& expected = given.expected();
  if (given.derived || given.kind == Kind::Behaviour || given.expectations.size() > 1) return "";
  const Obligation* obligation = setting.language.spec.find_obligation(given.obligation);
  const bool may_be_either = expected.fault == Fault::StaticOrDynamic;
  if (obligation != nullptr && obligation->kind != given.kind && obligation->kind != Kind::Behaviour &&
      !may_be_either && given.expected().diagnostics.empty()) {
    return concat("it expects ", describe(expected.fault), ", but ", obligation->id, " is of kind ",
                  kinds.of(obligation->kind));
  }
  const bool has_steps = !given.input.then.value_or(setting.stage.then).empty();
  if (setting.stage.name != "run" || has_steps || expected.status || may_be_either) return "";
  if (given.kind == Kind::Static && !prints.may_print(given))
    return "it prints nothing before its fault, so an error found while running would pass it";
  if (given.kind == Kind::Dynamic && expected.output.empty())
    return "it prints nothing before its fault, so an error found before running would pass it";
  return "";
}

}  // namespace

Words find_weak_cases(const Suite& suite, const Language& language) {
  Words lines;
  std::set<std::string> reported;
  for (const Setting& setting : settings_of(language)) {
    const Cases cases = cases_of(suite, setting);
    const PrintFinder prints(cases, language);
    for (const Case& given : cases) {
      const std::string weakness = weakness_of(given, setting, prints);
      if (!weakness.empty() && reported.insert(given.id).second)
        lines.push_back(describe_unsound(given, setting, weakness));
    }
  }
  return lines;
}

Words find_gaps(const Suite& suite, const Language& language, const TracedSuite& traced) {
  std::set<std::string> claimed;
  for (const TracedPlan& part : traced) {
    for (std::size_t index = 0; index < part.runs.size(); ++index) {
      if (part.plan.cases[index].given().obligation.empty())
        claimed.insert(part.runs[index].reached.begin(), part.runs[index].reached.end());
    }
  }
  for (const CaseDefinition& definition : suite) {
    claimed.insert({definition.rule, definition.claim.obligation});
    for (const auto& [dialect, claim] : definition.claim_in_dialect) claimed.insert(claim.obligation);
  }
  Words gaps;
  for (const Rule& rule : language.spec.rules) {
    if (rule.needs_no_test) continue;
    for (const std::string& id :
         rule.obligations.empty() ? Words{rule.id} : names_of(rule.obligations, &Obligation::id)) {
      if (!claimed.contains(id))
        gaps.push_back(concat(rule.obligations.empty() ? "rule " : "obligation ", id, " has no case"));
    }
  }
  return gaps;
}

Words find_mutant_gaps(const reference::Mutants& mutants, const Language& language) {
  if (mutants.empty()) return {};
  Words gaps;
  std::set<std::string> ids;
  for (const reference::Mutant& mutant : mutants) {
    if (!ids.insert(mutant.id()).second) gaps.push_back(concat("two mutants are called ", mutant.id()));
    if (language.spec.find_obligation(mutant.obligation) == nullptr) {
      gaps.push_back(concat("the mutant ", mutant.id(), " breaks no obligation of the specification"));
    }
  }
  const Words broken = names_of(mutants, &reference::Mutant::obligation);
  for (const Rule& rule : language.spec.rules) {
    for (const Obligation& obligation : rule.obligations) {
      if (!contains(broken, obligation.id)) gaps.push_back(concat("obligation ", obligation.id, " has no mutant"));
    }
  }
  return gaps;
}

Words find_unsound_cases(const TracedSuite& traced) {
  Words lines;
  std::set<std::string> reported;
  const auto report = [&](const Case& given, const Setting& setting, const std::string& fault) {
    if (reported.insert(given.id + fault).second) lines.push_back(describe_unsound(given, setting, fault));
  };

  // A dialect may change which obligation a program meets, so one dialect that bears a claim out is enough.
  std::set<std::string> borne_out;
  const auto claim_of = [](const Case& given, const Setting& setting) {
    return concat(given.id, ' ', given.obligation, ' ', setting.stage.name);
  };
  for (const TracedPlan& part : traced) {
    for (std::size_t index = 0; index < part.runs.size(); ++index) {
      const Case& given = part.plan.cases[index].given();
      for (const std::string& fault : faults_of_case(part, index)) report(given, part.plan.setting, fault);
      if (exercises_its_claim(given, part.runs[index].reached)) borne_out.insert(claim_of(given, part.plan.setting));
    }
  }
  for (const TracedPlan& part : traced) {
    for (const PlannedCase& planned : part.plan.cases) {
      const Case& given = planned.given();
      if (!part.has_traces || part.plan.setting.language.spec.markdown.empty() || given.derived ||
          is_unfiled(given, part.plan.setting.language) || borne_out.contains(claim_of(given, part.plan.setting)))
        continue;
      report(given, part.plan.setting,
             "it does not exercise " + (given.obligation.empty() ? "rule " + given.rule : given.obligation));
    }
  }
  return lines;
}

std::set<std::string> cases_that_hide_phase(const Suite& suite, const Language& language) {
  const Setting setting = settings_of(language).front();
  const Cases cases = cases_of(suite, setting);
  const PrintFinder prints(cases, language);
  std::map<int, std::set<bool>> phases_by_status;
  for (const Case& given : cases) {
    if (const auto status = given.expected().status; status && given.kind != Kind::Behaviour)
      phases_by_status[*status].insert(given.kind == Kind::Dynamic);
  }
  std::set<std::string> ids;
  for (const Case& given : cases) {
    const Expectation& expected = given.expected();
    const bool status_tells =
        expected.status && phases_by_status.size() > 1 && phases_by_status[*expected.status].size() == 1;
    const bool has_steps = !given.input.then.value_or(setting.stage.then).empty();
    const bool output_tells = given.kind == Kind::Dynamic ? !expected.output.empty() : prints.may_print(given);
    const bool tells = expected.fault != Fault::StaticOrDynamic && (has_steps || output_tells);
    if (given.kind != Kind::Behaviour && !status_tells && !tells) ids.insert(given.id);
  }
  return ids;
}

}  // namespace assay
