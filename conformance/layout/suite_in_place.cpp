#include "conformance/layout/suite_in_place.hpp"

#include <algorithm>
#include <cstring>
#include <iterator>

#include "conformance/common/parallel.hpp"

namespace assay {
namespace {

/// Up to this many files outside any folder are each a rule. More share one.
constexpr std::size_t most_rules_of_one_file = 30;

/// So that chapter_2 comes before chapter_10.
bool comes_before(const std::string& one, const std::string& other) {
  return strverscmp(one.c_str(), other.c_str()) < 0;
}

}  // namespace

SuiteInPlace::SuiteInPlace(Layout layout, const Path& folder, Language described)
    : layout_(std::move(layout)), folder_(folder, layout_), language_(std::move(described)) {
  Words files;
  std::ranges::copy_if(folder_.files(), std::back_inserter(files),
                       [&](const std::string& file) { return folder_.is_wanted(file) && !layout_.skip.cover(file); });
  Words endings = layout_.programs;
  if (!language_.extension.empty()) endings.push_back(language_.extension);
  if (endings.empty()) endings = {commonest_ending(files, layout_.beside)};
  describe_language(endings);

  Pairing pairing = find_partners(files, endings, layout_.beside);
  std::unordered_set<std::string> withheld;
  for (const TestFiles& test : pairing.tests) {
    if (test.program.empty() && test.has_expectation()) leave_out(test.all(), "there is no program for it");
    for (const Role role : {Role::Output, Role::Errors, Role::Status, Role::Fault}) withheld.insert(test.beside[role]);
  }
  for (const LeftOut& doubt : pairing.ambiguous) leave_out(doubt.files, doubt.reason);
  for (const std::string& link : folder_.broken_links()) {
    if (folder_.is_wanted(link)) leave_out({link}, "it is a link that leads nowhere");
  }
  std::erase_if(pairing.tests, [](const TestFiles& test) { return test.program.empty(); });

  neighbourhood_.emplace(folder_, layout_, endings, std::move(withheld));
  reader_.emplace(layout_, language_, folder_, *neighbourhood_);
  read_tests(std::move(pairing.tests));
  file_under_rules();
}

void SuiteInPlace::describe_language(const Words& endings) {
  if (language_.name.empty()) language_ = {.name = layout_.name, .extension = endings.front(), .folder = folder_.top()};
  language_.suite = folder_.top();
  if (language_.comments.empty()) language_.comments = layout_.comments;
  // A language.toml may add to its layout's stage, and have stages that derive from it.
  std::vector<Stage> stages = layout_.stages;
  for (Stage& own : language_.stages) {
    own.exact = stages.front().exact;
    const auto same = std::ranges::find(stages, own.name, &Stage::name);
    if (same == stages.end()) {
      if (!own.derived_from.empty()) stages.push_back(own);
      continue;
    }
    if (own.matching.likeness != Likeness::Bytes || !own.matching.checker.empty()) same->matching = own.matching;
    if (own.compare) same->compare = own.compare;
    if (!own.then.empty()) same->then = own.then;
  }
  language_.stages = std::move(stages);
  if (!layout_.dialects.empty()) language_.dialects.clear();
  for (const LayoutDialect& dialect : layout_.dialects) language_.dialects.push_back(dialect.dialect);
  if (language_.dialects.empty()) language_.dialects = {{std::string(default_dialect)}};
  for (const LayoutMilestone& milestone : layout_.milestones) language_.milestones.push_back(milestone.milestone);
}

void SuiteInPlace::read_tests(std::vector<TestFiles> all) {
  std::uintmax_t size_on_disk = 0;
  for (const TestFiles& test : all) {
    for (const std::string& file : test.all())
      size_on_disk += std::min<std::uintmax_t>(size_of_file(folder_.path_of(file)), max_file_bytes);
  }
  check_suite_size(size_on_disk, folder_.top());
  std::ranges::sort(all, comes_before, &TestFiles::stem);
  tests_.resize(all.size());
  std::vector<std::optional<Error>> errors(all.size());  // Kept in order, so that the same one is always reported.

  parallel_for(all.size(), std::min<std::size_t>(available_cores(), 4), [&](std::size_t index) {
    try {
      tests_[index] = {all[index], reader_->read(all[index])};
    } catch (const Error& error) {
      errors[index] = error;
    }
  });
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (errors[index]) throw Error(*errors[index]);
    const ReadTest& read = tests_[index].read;
    if (!read.skipped.empty()) left_out_.push_back(printable(read.skipped));
    if (!read.lacks.empty()) leave_out({all[index].program}, read.lacks);
  }
  std::erase_if(tests_, [](const Test& test) { return test.read.cases.empty(); });
}

void SuiteInPlace::file_under_rules() {
  const auto is_loose = [&](const Test& test) { return folder_.first_folder_of(test.files.program).empty(); };
  const bool has_few_loose =
      static_cast<std::size_t>(std::ranges::count_if(tests_, is_loose)) <= most_rules_of_one_file;
  Specification& spec = language_.spec;
  std::map<std::string, std::size_t> known;
  for (const Rule& rule : spec.rules) known.emplace(rule.id, known.size());
  const bool is_specified = !spec.rules.empty();

  for (Test& test : tests_) {
    std::string usual = folder_.first_folder_of(test.files.program);
    if (usual.empty()) usual = has_few_loose ? Path(test.files.program).stem() : folder_.top().filename();
    for (CaseDefinition& made : test.read.cases) {
      if (is_specified && !made.rule.empty() && !known.contains(made.rule))
        made.place.fail(unknown("rule", made.rule, names_of(spec.rules, &Rule::id)));
      if (made.rule.empty()) made.rule = printable(usual);
      if (!is_case_id(made.rule) || !is_case_id(made.id))
        made.place.fail(concat("it cannot be the case ", quote(made.id), " of rule ", quote(made.rule)));
      const auto [entry, is_new] = known.emplace(made.rule, spec.rules.size());
      if (is_new) spec.rules.push_back({.id = made.rule, .title = made.rule, .is_folder = is_specified});
      if (made.claim.obligation.empty()) continue;

      const std::string name = made.claim.obligation;
      if (!is_plain_name(name) || has_text(name, "."))
        made.place.fail(concat(quote(name), " is no name for an obligation"));
      made.claim.obligation = concat(made.rule, '.', name);
      for (auto& [dialect, claim] : made.claim_in_dialect) claim.obligation = made.claim.obligation;
      std::vector<Obligation>& obligations = spec.rules[entry->second].obligations;
      if (std::ranges::count(obligations, made.claim.obligation, &Obligation::id) > 0) continue;
      if (is_specified)
        made.place.fail(unknown("obligation", made.claim.obligation, names_of(obligations, &Obligation::id)));
      obligations.push_back(
          {.id = made.claim.obligation, .kind = kind_of(made.claim.expectations.front().fault), .text = name});
    }
  }
}

void SuiteInPlace::leave_out(const Words& files, std::string_view reason) {
  Words shown;
  for (const std::string& file : files) shown.push_back(shown_path(folder_.path_of(file)));
  left_out_.push_back(printable(concat(join(shown, ", "), ":1: ", reason)));
}

std::size_t SuiteInPlace::stated() const {
  return static_cast<std::size_t>(std::ranges::count_if(tests_, [](const Test& test) { return test.read.is_stated; }));
}

bool SuiteInPlace::belongs(const Test& test, const std::string& milestone) const {
  const std::string& file = test.files.program;
  if (milestone.empty()) return !layout_.reserved.cover(file);
  const auto found = std::ranges::find(layout_.milestones, milestone,
                                       [](const LayoutMilestone& other) { return other.milestone.name; });
  if (found == layout_.milestones.end()) {
    throw Error(concat("layout ", layout_.name, ": ",
                       unknown("milestone", milestone, names_of(language_.milestones, &Milestone::name))));
  }
  return !found->skip.cover(file) && (found->only.empty() ? !layout_.reserved.cover(file) : found->only.cover(file));
}

Suite SuiteInPlace::cases(const std::string& milestone) const {
  Suite suite;
  for (const Test& test : tests_) {
    if (belongs(test, milestone) && test.read.lacks.empty())
      suite.insert(suite.end(), test.read.cases.begin(), test.read.cases.end());
  }
  return suite;
}

}  // namespace assay
