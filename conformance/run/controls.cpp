#include "conformance/run/controls.hpp"

#include <map>
#include <set>

#include "conformance/common/spread.hpp"
#include "conformance/subject/control.hpp"

namespace assay {
namespace {

constexpr std::size_t most_controlled = 3;
constexpr std::size_t most_run_besides = 8;

/// How a case calls the command. Numbers among its arguments are data.
std::string way_of(const Input& input) {
  std::string way = join(input.args, "\n");
  std::erase_if(way, [](char byte) { return is_digit(byte) || byte == '.'; });
  return concat(input.via_standard_input, way);
}

bool is_telling(const std::vector<Expectation>& expectations) {
  return std::ranges::all_of(expectations, is_observable);
}

/// What is known of one way of calling the command.
struct Evidence {
  std::vector<std::size_t> bare_passes;
  bool has_accepted = false;
  bool has_rejected = false;
  bool has_result = false;

  bool is_enough() const { return has_result || (has_accepted && has_rejected); }

  void add(const Case& given, const Attempt& outcome) {
    // The right output shows that the program was read, whatever the status.
    const std::vector<Defect>& defects = outcome.result.defects;
    has_result = has_result ||
                 (given.kind == Kind::Behaviour && defects.size() == 1 && defects.front().symptom == Symptom::Status);
    if (outcome.result.verdict != Verdict::Pass) return;
    has_result = has_result || is_telling(given.expectations);
    (outcome.message_form ? has_rejected : has_accepted) = true;
  }
};

/// Runs some cases that the plan lacks, so that a part of a run agrees with the whole.
void add_witnesses(const std::string& way, const Plan& plan, Attempts& attempts, Evidence& evidence) {
  std::set<const CaseDefinition*> known;
  for (const PlannedCase& planned : plan.cases) known.insert(planned.definition);
  std::vector<const CaseDefinition*> others = plan.features->whole();
  std::erase_if(others, [&](const CaseDefinition* other) {
    return known.contains(other) || !other->input.program || way_of(other->input) != way;
  });
  std::ranges::stable_sort(others, {}, [&](const CaseDefinition* other) {
    const bool is_faulty = other->claim.expectations.front().fault != Fault::None;
    return std::tuple(!is_telling(other->claim.expectations), is_faulty == evidence.has_rejected,
                      other->input.program->size());
  });
  for (std::size_t at = 0; at < std::min(others.size(), most_run_besides) && !evidence.is_enough(); ++at) {
    const PlannedCase witness{others[at], plan.setting};
    evidence.add(witness.given(), attempts.make(witness));
  }
}

}  // namespace

void mark_unproven(std::vector<Attempt>& outcomes, const Plan& plan, Attempts& attempts) {
  std::map<std::string, Evidence> ways;
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    const Case& given = plan.cases[index].given();
    if (!given.input.program || given.kind == Kind::Usage || outcomes[index].result.verdict != Verdict::Pass) continue;
    Evidence& evidence = ways[way_of(given.input)];
    evidence.add(given, outcomes[index]);
    if (!is_telling(given.expectations)) evidence.bare_passes.push_back(index);
  }

  for (auto& [way, evidence] : ways) {
    if (evidence.is_enough()) continue;
    const auto is_read = [&](std::size_t index) { return attempts.control(plan.cases[index].given()); };
    if (std::ranges::any_of(spread_over(evidence.bare_passes, most_controlled), is_read)) continue;
    add_witnesses(way, plan, attempts, evidence);
    if (evidence.is_enough()) continue;
    for (const std::size_t index : evidence.bare_passes) {
      CaseResult& result = outcomes[index].result;
      result = attempts.is_cut_short()
                   ? unrun("the run ended before a control could show that the program was read")
                   : CaseResult{.verdict = Verdict::Unearned,
                                .detail = "ended as expected, but does so with a ruined program too",
                                .ending = outcomes[index].ending,
                                .defects = {{Symptom::Unread}}};
    }
  }
}

}  // namespace assay
