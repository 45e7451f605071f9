#include "conformance/cause/causes.hpp"

#include <map>

#include <boost/test/unit_test.hpp>

#include "conformance/results/records.hpp"
#include "conformance/suite/traits.hpp"

namespace assay::test {
namespace {

/// Made-up results, a few cases at a time.
struct Run {
  Results results{.implementations = {{}}};

  /// Each case also reaches the obligation that it is filed under.
  Run& add(int count, const std::string& obligation, Verdict verdict, Words reaches = {},
           const std::string& breaks = "") {
    reaches.push_back(obligation);
    std::ranges::sort(reaches);
    const Kind kind = breaks.empty() ? Kind::Behaviour : Kind::Static;
    results.rules.push_back({.id = std::string(rule_of(obligation)), .obligations = {{obligation, kind}}});
    const std::map<Verdict, Symptom> symptoms{{Verdict::WrongPhase, Symptom::Late},
                                              {Verdict::MissedError, Symptom::Missed},
                                              {Verdict::Crash, Symptom::CrashForError}};
    const Symptom symptom = symptoms.contains(verdict) ? symptoms.at(verdict) : Symptom::Text;
    for (int made = 0; made < count; ++made) {
      results.cases.push_back({.rule = results.rules.all().back().id,
                               .obligation = obligation,
                               .kind = kind,
                               .reaches = reaches,
                               .breaks = breaks});
      results.implementations[0].cases.push_back(
          {.verdict = verdict,
           .defects = is_failure(verdict) ? std::vector<Defect>{{symptom}} : std::vector<Defect>()});
    }
    return *this;
  }

  /// Gives the cases that were added last a trait.
  Run& with(std::size_t count, const std::string& trait) {
    for (std::size_t back = 1; back <= count; ++back) results.cases[results.cases.size() - back].traits = {trait};
    return *this;
  }

  /// Makes the case that was added last far longer than the rest.
  Run& broad() {
    results.cases.back().program_bytes = 1000;
    return with(1, std::string(has_many_tokens));
  }

  /// Gives the cases that were added last another defect.
  Run& showing(std::size_t count, const Defect& defect) {
    std::vector<CaseResult>& cases = results.implementations[0].cases;
    for (std::size_t back = 1; back <= count; ++back)
      cases[cases.size() - back] = {.verdict = verdict_for(defect.symptom), .defects = {defect}};
    return *this;
  }

  Run& using_features(std::size_t count, const Words& features) {
    for (std::size_t back = 1; back <= count; ++back) results.cases[results.cases.size() - back].uses = features;
    return *this;
  }

  /// Each cause's title, or else its rule.
  std::string titles() {
    assign_causes(results);
    Words all;
    for (const Cause& cause : results.implementations[0].causes)
      all.push_back(cause.title.empty() ? cause.rule : cause.title);
    return join(all, "; ");
  }

  std::string blame() {
    assign_causes(results);
    return join(results.implementations[0].blame(), " ");
  }
};

constexpr Verdict pass = Verdict::Pass;
constexpr Verdict wrong = Verdict::WrongOutput;

}  // namespace

BOOST_AUTO_TEST_SUITE(blame)

BOOST_AUTO_TEST_CASE(consequences_fold_beneath_their_cause) {
  Run run;
  run.add(2, "slice.valid", wrong).add(5, "loop.times", wrong, {"slice.valid"}).add(9, "loop.times", pass);
  BOOST_TEST(run.blame() == "slice");
}

BOOST_AUTO_TEST_CASE(what_every_case_reaches_is_no_explanation) {
  Run run;
  run.add(40, "print.text", pass).add(1, "print.text", wrong, {"add.sum"});
  run.add(6, "add.sum", wrong, {"print.text"}).add(4, "copy.zero", wrong, {"print.text"});
  BOOST_TEST(run.blame() == "add copy");
}

BOOST_AUTO_TEST_CASE(small_bugs_do_not_hide_beneath_a_rule_that_everything_reaches) {
  Run run;
  run.add(300, "other.fine", pass, {"word.any"})
      .add(6, "word.any", wrong)
      .add(9, "add.sum", wrong)
      .add(8, "cut.end", wrong);
  for (const char* small : {"a.x", "b.x", "c.x"})
    run.add(1, small, wrong, {"word.any"}).add(20, small, pass, {"word.any"});
  BOOST_TEST(run.blame() == "add cut word a b c");
}

BOOST_AUTO_TEST_CASE(failures_that_share_a_trait_of_their_constants_are_one_bug) {
  const std::string trait = "a string with a capital";
  Run run;
  run.add(300, "other.fine", pass, {"word.any"}).add(9, "add.sum", wrong).add(8, "cut.end", wrong);
  run.add(6, "word.any", wrong).with(6, trait);
  for (const char* small : {"a.x", "b.x", "c.x"})
    run.add(1, small, wrong, {"word.any"}).with(1, trait).add(20, small, pass, {"word.any"});
  BOOST_TEST(run.blame() == "add word cut");
}

BOOST_AUTO_TEST_CASE(traits_are_of_tokens_outside_comments_and_of_what_is_read_and_printed) {
  Language language;
  language.comments = Pattern("#.*");
  const Vocabulary vocabulary(language, {"print 1;", "print 2;", "print 3;"});
  const auto traits = [&](const std::string& program, std::string_view output = "", const std::string& typed = "") {
    Input input;
    input.program = program;
    input.standard_input = typed;
    return join(traits_of(input, output, vocabulary), ", ");
  };
  BOOST_TEST(traits("print 7; # \"A b\" 007") == "");
  BOOST_TEST(traits("f(\"\", \"A b\", 07)") ==
             "a leading zero, a number of several digits, a string that is no number, a string with a capital, "
             "a string with a space, an empty string, two strings on a line");
  BOOST_TEST(traits("printer") == "a name of several letters, a name that starts with a keyword");
  BOOST_TEST(traits("x", "-300\n") ==
             "prints a negative number, prints a number of several digits, prints a number past a byte");
  BOOST_TEST(traits("x", "", "0\n") == "a zero");
}

BOOST_AUTO_TEST_CASE(cases_that_fail_just_when_they_lean_on_a_broken_operator_are_its_doing) {
  Run run;
  run.add(8, "minus.integers", wrong).add(100, "other.fine", pass);
  for (const char* user : {"a.x", "b.x", "c.x", "d.x"}) run.add(4, user, wrong, {"minus.integers"}).add(9, user, pass);
  run.add(6, "e.x", pass, {"minus.integers"}).add(6, "f.x", pass, {"minus.integers"});
  run.add(20, "copies.negative", wrong, {"minus.integers"}).add(2, "copies.negative", pass);
  BOOST_TEST(run.blame() == "minus");
}

BOOST_AUTO_TEST_CASE(a_broad_case_follows_a_cause_that_it_reaches) {
  Run run;
  run.add(50, "other.fine", pass).add(2, "add.sum", wrong).add(9, "add.sum", pass).add(2, "cut.end", pass);
  run.add(1, "cut.end", Verdict::MissedError, {"add.sum"}).broad();
  BOOST_TEST(run.blame() == "add");
  BOOST_TEST(run.results.implementations[0].causes.front().cases.size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_broad_case_that_reaches_no_cause_shows_a_bug_of_its_own) {
  Run run;
  run.add(50, "other.fine", pass).add(2, "add.sum", wrong).add(9, "add.sum", pass).add(2, "cut.end", pass);
  run.add(1, "cut.end", Verdict::MissedError).broad();
  BOOST_TEST(run.blame() == "add cut");
}

BOOST_AUTO_TEST_CASE(late_checks_are_one_cause_and_a_missing_check_another) {
  Run run;
  run.add(3, "early.first", Verdict::WrongPhase, {"add.types"}, "add.types");
  run.add(8, "add.types", Verdict::WrongPhase, {"early.first"}, "add.types");
  run.add(3, "early.first", Verdict::WrongPhase, {"set.types"}, "set.types");
  run.add(8, "set.types", Verdict::WrongPhase, {"early.first"}, "set.types");
  run.add(2, "name.known", Verdict::MissedError, {"early.first"}, "name.known");
  BOOST_TEST(run.blame() == "early name");
}

BOOST_AUTO_TEST_CASE(crashes_at_the_faults_of_many_rules_are_a_habit_even_if_half_are_reported) {
  Run run;
  for (const char* check : {"a.types", "b.types", "c.types", "d.types"})
    run.add(5, check, Verdict::Crash, {}, check).add(5, check, pass, {}, check);
  BOOST_TEST(run.titles() == "crashes in place of reporting a static error");
}

BOOST_AUTO_TEST_CASE(a_fault_that_mostly_crashes_and_otherwise_goes_by_is_of_that_habit) {
  Run run;
  for (const char* check : {"a.types", "b.types", "c.types", "d.types"})
    run.add(5, check, Verdict::Crash, {}, check).add(3, check, Verdict::MissedError, {}, check);
  run.add(1, "name.known", Verdict::Crash, {}, "name.known")
      .add(6, "name.known", Verdict::MissedError, {}, "name.known");
  run.add(30, "set.types", pass, {}, "set.types");
  BOOST_TEST(run.titles() == "crashes in place of reporting a static error; name");
}

BOOST_AUTO_TEST_CASE(checks_that_are_missing_under_six_rules_are_one_cause_and_under_five_are_five) {
  Run run;
  run.add(20, "name.known", pass, {}, "name.known");
  for (const char* check : {"a.types", "b.types", "c.types", "d.types", "e.types"})
    run.add(4, check, Verdict::MissedError, {}, check);
  BOOST_TEST(run.titles() == "a; b; c; d; e");
  run.add(4, "f.types", Verdict::MissedError, {}, "f.types");
  BOOST_TEST(run.titles() == "does not make the checks of rules a, b, c, d, e, f");
}

BOOST_AUTO_TEST_CASE(an_error_that_is_missed_does_not_count_against_losing_the_output_before_one) {
  Run run;
  for (const char* check : {"a.range", "b.range", "c.range"}) run.add(5, check, wrong, {}, check);
  run.showing(15, {Symptom::Early}).add(9, "d.range", Verdict::MissedError, {}, "d.range");
  BOOST_TEST(run.titles() == "loses the output that comes before a static error; d");
}

BOOST_AUTO_TEST_CASE(a_late_error_in_the_words_of_a_refusal_is_no_proof_of_lateness) {
  Run run;
  run.add(2, "loop.zero", wrong).showing(2, {Symptom::Refusal, "bad count"});
  run.add(2, "early.dead", wrong, {}, "a.types").showing(2, {Symptom::Late, "bad count"});
  for (const char* check : {"a.types", "b.types", "c.types", "d.types"})
    run.add(3, check, wrong, {}, check).showing(3, {Symptom::Late, "bad type"});
  run.blame();
  const Implementation& tested = run.results.implementations[0];
  BOOST_TEST(tested.cases[tested.causes.front().cases.front()].defects.front().subtype == "bad type");
}

BOOST_AUTO_TEST_CASE(a_feature_that_some_programs_get_by_with_is_not_called_missing) {
  Run run;
  run.add(30, "other.fine", pass);
  run.add(5, "loop.times", wrong).showing(5, {Symptom::Refusal}).using_features(5, {"`loop`"});
  BOOST_TEST(run.titles() == "`loop` is not implemented");
  run.add(1, "loop.end", Verdict::MissedError, {}, "loop.end").using_features(1, {"`loop`"});
  BOOST_TEST(run.titles() == "refuses nearly every program with `loop`");
}

BOOST_AUTO_TEST_CASE(a_missing_keyword_is_missing_in_capitals_too) {
  Run run;
  run.add(30, "other.fine", pass).add(9, "word.any-case", pass);
  run.add(5, "loop.times", wrong).using_features(5, {"`loop`"}).add(2, "word.any-case", wrong);
  run.showing(7, {Symptom::Refusal}).results.cases.back().program = "LOOP 2";
  BOOST_TEST(run.titles() == "`loop` is not implemented; word");
  run.results.cases[run.results.cases.size() - 2].program = "Loop 3";
  BOOST_TEST(run.titles() == "`loop` is not implemented");
}

BOOST_AUTO_TEST_CASE(a_missing_feature_is_of_the_rule_that_all_its_cases_reach) {
  Run run;
  run.add(200, "branch.if", pass).add(8, "word.keyword", pass);
  run.add(12, "branch.if", wrong).add(3, "word.keyword", wrong, {"branch.if"});
  run.showing(15, {Symptom::Refusal}).using_features(15, {"`unless`"});
  BOOST_TEST(run.blame() == "branch");
}

BOOST_AUTO_TEST_CASE(the_proof_of_a_missing_feature_uses_it) {
  Run run;
  run.add(30, "other.fine", pass).add(3, "loop.nested", wrong).add(9, "loop.times", wrong);
  run.showing(12, {Symptom::Refusal}).using_features(9, {"`loop`"});
  BOOST_TEST(run.titles() == "`loop` is not implemented");
  BOOST_TEST(run.results.cases[run.results.implementations[0].causes[0].cases[0]].uses == Words{"`loop`"});
}

BOOST_AUTO_TEST_CASE(of_keywords_that_come_together_the_one_in_a_title_is_named) {
  Run run;
  run.results.rules.push_back({.id = "read", .title = "`read` loads a file"});
  run.add(30, "other.fine", pass);
  run.add(5, "read.file", wrong).showing(5, {Symptom::Refusal}).using_features(5, {"`from`", "`read`"});
  BOOST_TEST(run.titles() == "`read` is not implemented");
}

BOOST_AUTO_TEST_CASE(running_after_a_static_error_is_one_habit_where_it_may_be_found_late_too) {
  Run run;
  for (const char* check : {"a.types", "b.types", "c.types", "d.types"})
    run.add(5, check, Verdict::WrongPhase, {}, check);
  run.add(1, "name.once", wrong, {}, "name.once").showing(1, {Symptom::RanOn});
  run.blame();
  BOOST_TEST(run.results.implementations[0].causes.size() == 1U);
}

BOOST_AUTO_TEST_CASE(with_no_traces_failures_go_by_what_happened) {
  Run run;
  run.add(2, "a.x", Verdict::Crash).add(3, "b.x", wrong).add(1, "c.x", pass);
  for (CaseRecord& record : run.results.cases) record = {.rule = record.rule};
  BOOST_TEST(run.blame() == "b a");
}

BOOST_AUTO_TEST_CASE(excerpts_of_long_outputs_show_their_first_difference) {
  const std::string same(100'000, 'x');
  const CaseResult result =
      record_result({.verdict = wrong, .expected = same + "A" + same, .actual = same + "B" + same}, {});
  BOOST_TEST(has_text(result.expected, "xAx"));
  BOOST_TEST(has_text(result.actual, "xBx"));
  BOOST_TEST(result.actual.size() < 1000U);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace assay::test
