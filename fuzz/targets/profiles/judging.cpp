#include <array>

#include "conformance/suite/suite.hpp"
#include "fuzz/targets/profiles/parts.hpp"
#include "fuzz/targets/support/repository.hpp"
#include "fuzz/targets/support/target.hpp"

namespace assay::fuzz {
namespace {

constexpr std::array endings{Ending::Exited,      Ending::Signalled,  Ending::TimedOut, Ending::OutputLimit,
                             Ending::MemoryLimit, Ending::NotStarted, Ending::NotPassed};

void check_verdict(const Judgement& judgement, const Expectation& expected, const Observation& seen) {
  const Verdict verdict = judgement.verdict;
  const std::string_view name = verdicts.of(verdict);
  require(!is_failure(verdict) || !judgement.detail.empty(), "a failure says what went wrong", name);
  require(verdict != Verdict::Pass || seen.ending == Ending::Exited, "only a run that ends by itself can pass");
  require(seen.ending != Ending::Signalled || verdict == Verdict::Crash, "a signal is never a rejection", name);
  require(expected.fault == Fault::None ? verdict != Verdict::MissedError && verdict != Verdict::WrongPhase
                                        : verdict != Verdict::FalseError,
          "a verdict fits the kind of case", name);
}

bool is_plain(const Profile& profile) {
  return profile.banner_before.empty() && profile.banner_after.empty() && profile.ignore.empty() && !profile.crlf;
}

/// For a profile and a stage that take the output as it is.
void check_plain_output(const Case& given, const Observation& seen, const Setting& setting, const Profile& profile) {
  const auto passes = [&](const Observation& run) {
    return judge(given, run, setting, profile).verdict == Verdict::Pass;
  };
  const Expectation& expected = given.expected();
  const bool is_valid = expected.fault == Fault::None;
  require(passes({.output = expected.output}) == is_valid,
          "the expected output alone passes a valid case, however like a message it looks, and no error case");
  if (!is_valid || !passes(seen)) return;
  require(seen.output == expected.output || replace_all(seen.output, "\r\n", "\n") == expected.output,
          "no other output passes a valid case, line ends aside", seen.output);
}

}  // namespace

void check_judge(Pieces& pieces, const Profile& profile) {
  const std::vector<Setting> settings = settings_of(pieces.one_of(all_languages()));
  const Setting& setting = pieces.one_of(settings);
  Expectation expected{.fault = static_cast<Fault>(pieces.choice(faults.names.size()))};
  if (const std::size_t line = pieces.choice(4); line > 0 && expected.fault != Fault::None)
    expected.diagnostics = {{line}};
  Observation seen{.ending = pieces.one_of(endings), .status = static_cast<int>(pieces.choice(256))};
  Case given{.id = "1/judged", .rule = "1", .input = {.program = pieces.text()}};
  expected.output = pieces.text();
  seen.output = pieces.text();
  seen.errors = pieces.text();
  given.expectations = {expected};

  const Judgement judgement = judge(given, seen, setting, profile);
  check_verdict(judgement, expected, seen);
  if (is_plain(profile) && !setting.stage.compare) check_plain_output(given, seen, setting, profile);

  const Results results = results_of(given, judgement, seen);
  const CaseResult& result = results.implementations.front().cases.front();
  for (const std::string& text :
       {results.cases.front().program, result.detail, result.expected, result.actual, result.errors}) {
    require(printable_lines(text) == text, "results hold printable text only", text);
  }

  given.expectations.push_back({.output = seen.output});
  require(judgement.verdict != Verdict::Pass || judge(given, seen, setting, profile).verdict == Verdict::Pass,
          "one more right result never turns a pass into a failure");
}

std::string pieces_to_judge(std::size_t language_index, const Case& given) {
  const Expectation& expected = given.expected();
  const bool is_valid = expected.fault == Fault::None;
  return join_pieces({language_index, 0, static_cast<std::size_t>(expected.fault), 0, 0, is_valid ? 0U : 1U},
                     {std::string(given.program()), expected.output, expected.output, is_valid ? "" : "1: error\n"});
}

}  // namespace assay::fuzz
