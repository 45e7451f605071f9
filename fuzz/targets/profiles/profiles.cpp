// Profiles and what follows from them: the judge, saved results and baselines. The input is a choice of reader, and
// then a file's bytes. After a profile comes a run to judge with it.

#include <span>

#include "conformance/judge/profile_file.hpp"
#include "conformance/results/baseline.hpp"
#include "conformance/results/records.hpp"
#include "conformance/results/results_json.hpp"
#include "conformance/suite/suite.hpp"
#include "fuzz/targets/profiles/parts.hpp"
#include "fuzz/targets/support/reading.hpp"
#include "fuzz/targets/support/repository.hpp"

namespace assay::fuzz {
namespace {

enum Reader : std::size_t { OfProfiles, OfResults, OfBaselines, ReaderCount };

Profile read_profile(const std::string& text) { return parse_profile(text, input_name); }

void check_profile(Pieces& pieces) {
  const std::optional<Profile> profile = read_or_refuse(pieces.text(), read_profile);
  if (!profile) return check_judge(pieces, {});
  const std::string written = write_profile(*profile);
  require(read_back(written, read_profile) == *profile, "a written profile reads back the same", written);
  require(printable(describe(*profile)) == describe(*profile), "a profile is described in one printable line");
  check_judge(pieces, *profile);
}

Words sample_profiles() {
  Words profiles{"", write_profile({}),
                 "[output]\nbanner_before = '^v1\\n'\nbanner_after = 'bye\\n$'\nignore = ['^#']\ncrlf = true\n"};
  for (const Language& language : all_languages()) {
    for (const Path& file : files_under(language.folder)) {
      if (file.parent_path().filename() == "profiles") profiles.push_back(read_bytes(file));
    }
  }
  return profiles;
}

/// A run in which an implementation prints nothing, and each case reaches the obligations of all.
Results results_of_silence(std::span<const Case> cases, const Setting& setting) {
  Results results = results_of(cases.front(), judge(cases.front(), {}, setting, {}), {});
  std::vector<Rule> rules = results.rules.all();
  for (const Case& given : cases.subspan(1)) {
    if (rules.back().id != given.rule) rules.push_back({.id = given.rule});
    results.cases.push_back(record_case(given));
    results.implementations.front().cases.push_back(record_result(judge(given, {}, setting, {}), {}));
  }
  rules.front().obligations = {{.id = concat(cases.front().rule, ".first")}};
  results.rules = Rules(rules);
  for (CaseRecord& record : results.cases) record.reaches = names_of(cases, &Case::obligation);
  return results;
}

}  // namespace

void check_properties(std::string_view bytes) {
  Pieces pieces(bytes);
  switch (pieces.choice(ReaderCount)) {
    case OfProfiles: return check_profile(pieces);
    case OfResults: return check_saved_results(pieces.rest());
    default: return check_baseline(pieces.rest());
  }
}

Words make_seeds() {
  constexpr std::size_t cases_a_language = 40;
  constexpr std::size_t cases_a_run = 3;
  const Words profiles = sample_profiles();
  Words seeds;
  for (std::size_t index = 0; index < all_languages().size(); ++index) {
    const Setting setting = settings_of(all_languages()[index]).front();
    const Cases cases = cases_of(load_suite(setting.language), setting);
    for (std::size_t at = 0; at + cases_a_run <= cases.size(); at += 1 + cases.size() / cases_a_language) {
      const std::string& profile = profiles[seeds.size() / ReaderCount % profiles.size()];
      const Results results = results_of_silence(std::span(cases).subspan(at, cases_a_run), setting);
      Baseline baseline{results.language, results.stage, results.dialect};
      update_baseline(baseline, results);
      seeds.push_back(join_pieces({OfProfiles}, {profile, pieces_to_judge(index, cases[at])}));
      seeds.push_back(join_pieces({OfResults}, {write_results(results)}));
      seeds.push_back(join_pieces({OfBaselines}, {write_baseline(baseline)}));
    }
  }
  return seeds;
}

}  // namespace assay::fuzz
