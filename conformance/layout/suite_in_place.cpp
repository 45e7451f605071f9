#include "conformance/layout/suite_in_place.hpp"

#include <algorithm>
#include <cstring>
#include <iterator>

#include "conformance/common/parallel.hpp"
#include "conformance/layout/partner_reader.hpp"

namespace assay {
namespace {

/// Up to this many files outside any folder are each a rule. More share one.
constexpr std::size_t most_rules_of_one_file = 30;

/// So that chapter_2 comes before chapter_10.
bool comes_before(const std::string& one, const std::string& other) {
  return strverscmp(one.c_str(), other.c_str()) < 0;
}

}  // namespace

SuiteInPlace::SuiteInPlace(Layout layout, TestFolder folder, Language described)
    : layout_(std::move(layout)),
      folder_(std::move(folder)),
      language_(std::move(described)),
      endings_(layout_.programs),
      reserved_(layout_.reserved) {
  if (layout_.is_borrowed) reserved_.drop_those_that_need_landmark();
  Words files;
  std::ranges::copy_if(folder_.files(), std::back_inserter(files),
                       [&](const std::string& file) { return folder_.is_wanted(file) && !layout_.skip.cover(file); });
  if (!language_.extension.empty()) endings_.push_back(language_.extension);
  if (endings_.empty()) endings_ = {commonest_ending(files, layout_.beside)};
  describe_language(endings_);

  Pairing pairing = pair_files(files, endings_, folder_, layout_);
  std::unordered_set<std::string> withheld;
  for (const TestFiles& test : pairing.tests) {
    for (const Role role : {Role::Output, Role::Errors, Role::Status, Role::Fault, Role::Keys})
      withheld.insert(test.beside[role]);
    withheld.insert(test.inside.begin(), test.inside.end());
  }
  std::erase_if(pairing.tests, [&](const TestFiles& test) {
    if (!test.program.empty() || needs_no_program(test, folder_)) return false;
    if (test.has_expectation()) leave_out(test.all(), "there is no program for it");
    strays_ += test.has_expectation() ? 1 : 0;
    return true;
  });
  for (const LeftOut& doubt : pairing.ambiguous) leave_out(doubt.files, doubt.reason);
  for (const std::string& link : folder_.broken_links()) {
    if (folder_.is_wanted(link)) leave_out({link}, "it is a link that leads nowhere");
  }

  neighbourhood_.emplace(folder_, layout_, endings_, std::move(withheld));
  reader_.emplace(layout_, language_, folder_, *neighbourhood_);
  read_tests(std::move(pairing.tests));
  file_under_rules();

  std::unordered_set<std::string> test_files;
  for (const Test& test : tests_) {
    for (const std::string& file : test.read.lacks.empty() ? test.files.all() : Words()) {
      if (!layout_.support.cover(file)) test_files.insert(folder_.path_of(file));
    }
  }
  language_.test_files = std::make_shared<const std::unordered_set<std::string>>(std::move(test_files));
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
    if (!read.skipped.empty()) warn(all[index].all(), read.skipped);
    for (const std::string& file : read.cases.empty() ? all[index].all() : Words())
      reasons_[file] = read.skipped.empty() ? "it is marked as no test" : "it says to skip it";
    if (!read.lacks.empty()) leave_out({all[index].program}, read.lacks);
  }
  std::erase_if(tests_, [](const Test& test) { return test.read.cases.empty(); });
}

void SuiteInPlace::file_under_rules() {
  const auto is_loose = [&](const Test& test) { return folder_.first_folder_of(test.files.main_file()).empty(); };
  const bool has_few_loose =
      static_cast<std::size_t>(std::ranges::count_if(tests_, is_loose)) <= most_rules_of_one_file;
  Specification& spec = language_.spec;
  std::map<std::string, std::size_t> known;
  for (const Rule& rule : spec.rules) known.emplace(rule.id, known.size());
  const bool is_specified = !spec.rules.empty();

  for (Test& test : tests_) {
    std::string usual = folder_.first_folder_of(test.files.main_file());
    if (usual.empty()) usual = has_few_loose ? Path(test.files.main_file()).stem() : folder_.top().filename();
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
  for (const std::string& file : files) {
    shown.push_back(shown_path(folder_.path_of(file)));
    reasons_[file] = reason;
  }
  warn(files, concat(join(shown, ", "), ":1: ", reason));
}

/// Students may read the log of a run.
void SuiteInPlace::warn(const Words& files, std::string_view warning) {
  const bool is_hidden = std::ranges::any_of(files, [&](const std::string& file) { return folder_.is_hidden(file); });
  warnings_.push_back(is_hidden ? "a hidden test; assay rules --files names it, and says why" : printable(warning));
}

SuiteInPlace::Fit SuiteInPlace::fit() const {
  std::unordered_set<std::string> helpers;
  Fit fit{.all = strays_};
  for (const Test& test : tests_) {
    if (!test.read.is_stated) continue;
    for (const auto& [name, source] : test.read.cases.front().input.neighbours) helpers.insert(source);
  }
  for (const Test& test : tests_) {
    fit.stated += test.read.is_stated ? 1 : 0;
    fit.all += test.read.is_stated || !helpers.contains(folder_.path_of(test.files.main_file())) ? 1 : 0;
  }
  return fit;
}

std::vector<FileUse> SuiteInPlace::file_uses(const std::string& milestone) const {
  using Part = FileUse::Part;
  std::unordered_map<std::string, FileUse> known;
  std::unordered_set<std::string> support{resolved_path(layout_.file)};
  support.insert(reader_->table_files().begin(), reader_->table_files().end());
  for (const Test& test : tests_) {
    const std::string& main = test.files.main_file();
    const std::string absence = !test.read.lacks.empty()   ? test.read.lacks
                                : belongs(test, milestone) ? ""
                                : milestone.empty()        ? "only a milestone selects it"
                                                           : "it is not in milestone " + milestone;
    for (const std::string& file : test.files.all()) {
      FileUse& use = known[file];
      if (!absence.empty() && use.part == Part::LeftOut) use.reason = absence;
      if (absence.empty())
        use = file == main ? FileUse{.part = Part::Test}
                           : FileUse{.part = Part::Partner, .reason = "of " + folder_.id_of(main)};
    }
    for (const auto& [name, source] : absence.empty() ? test.read.cases.front().input.neighbours : Input().neighbours)
      support.insert(source);
  }

  std::vector<FileUse> uses;
  for (const Words* files : {&folder_.files(), &folder_.broken_links(), &folder_.passed_over()}) {
    for (const std::string& file : *files) {
      if (!folder_.is_wanted(file)) continue;
      const auto found = known.find(file);
      const auto reason = reasons_.find(file);
      FileUse& use = uses.emplace_back(found == known.end() ? FileUse() : found->second);
      use.file = folder_.id_of(file);
      use.is_program = files != &folder_.passed_over() && has_ending(file, endings_);
      if (use.part != Part::LeftOut) continue;
      // A program that lacks its expectation may be a forgotten test, even if another one names it.
      if (layout_.support.cover(file) || (use.reason.empty() && support.contains(folder_.path_of(file)))) {
        use = {use.file, Part::Support};
      } else if (use.reason.empty()) {
        use.reason = reason != reasons_.end()          ? reason->second
                     : files == &folder_.passed_over() ? "it is hidden, or a backup"
                     : layout_.skip.cover(file)
                         ? "the layout skips it"
                         : concat("it is no program (", join(endings_, ", "), "), and belongs to none");
      }
    }
  }
  std::ranges::sort(uses, comes_before, &FileUse::file);
  return uses;
}

bool SuiteInPlace::belongs(const Test& test, const std::string& milestone) const {
  const std::string& file = test.files.main_file();
  if (milestone.empty()) return !reserved_.cover(file);
  const auto found = std::ranges::find(layout_.milestones, milestone,
                                       [](const LayoutMilestone& other) { return other.milestone.name; });
  if (found == layout_.milestones.end()) {
    throw Error(concat("layout ", layout_.name, ": ",
                       unknown("milestone", milestone, names_of(language_.milestones, &Milestone::name))));
  }
  return !found->skip.cover(file) && (found->only.empty() ? !layout_.reserved.cover(file) : found->only.cover(file));
}

Suite SuiteInPlace::cases(const std::string& milestone) const {
  Words flags;
  for (const LayoutMilestone& other : layout_.milestones) {
    if (other.milestone.name == milestone) flags = other.flags;
  }
  Suite suite;
  for (const Test& test : tests_) {
    if (!belongs(test, milestone) || !test.read.lacks.empty()) continue;
    for (const CaseDefinition& definition : test.read.cases) {
      Words& args = suite.emplace_back(definition).input.args;
      if (flags.empty()) continue;
      args.erase(args.begin(), args.begin() + static_cast<std::ptrdiff_t>(std::min(test.read.flag_count, args.size())));
      args.insert(args.begin(), flags.begin(), flags.end());
    }
  }
  return suite;
}

}  // namespace assay
