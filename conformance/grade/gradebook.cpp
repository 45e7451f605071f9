#include "conformance/grade/gradebook.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <set>

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <sys/file.h>

#include "conformance/common/claims.hpp"
#include "conformance/common/error.hpp"
#include "conformance/grade/archive.hpp"
#include "conformance/report/class/class_formats.hpp"
#include "conformance/report/implementation/html_implementation.hpp"
#include "conformance/report/run/formats.hpp"
#include "conformance/results/students_view.hpp"
#include "conformance/results/summary.hpp"

namespace assay {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view finished_folder = "finished";

/// No submission's stem has a dot in it.
constexpr std::string_view register_file = "class.register";

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> class_reports{
    {{"results.json", "json"}, {"matrix.csv", "matrix"}, {"matrix-excel.csv", "excel"}, {"index.html", "html"}}};

std::string render_as(std::string_view format, const Results& results, const ReportOptions& options) {
  return std::ranges::find(results_formats(), format, &Format<Results>::name)->render(results, options);
}

}  // namespace

Gradebook::Gradebook(Path folder, const Results& run, std::string selection, const std::vector<Submission>& submissions,
                     bool fresh)
    : folder_(std::move(folder)), run_(run), submissions_(submissions), selection_(std::move(selection)) {
  std::error_code ignored;
  const bool is_ours = fs::is_directory(folder_ / finished_folder, ignored);
  const auto check_is_free = [&](std::string_view name) {
    if (is_ours || !fs::exists(folder_ / name, ignored)) return;
    throw Error(
        concat((folder_ / name).string(), " is not from an earlier run, and would be replaced; choose another --out"));
  };
  for (const auto& [name, format] : class_reports) {
    check_writable(folder_ / name);
    check_is_free(name);
  }
  check_is_free("feedback");
  fs::create_directories(folder_ / finished_folder);
  lock_ = Descriptor(open((folder_ / finished_folder).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC),
                     "open " + folder_.string());
  if (flock(lock_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw Error(concat("another run is writing to ", folder_.string(), "; wait for it, or choose another --out"));
  }
  open_register(fresh);
}

bool Gradebook::writes(const Path& folder, const Path& file) {
  return is_within(file, folder / "feedback") || is_within(file, folder / finished_folder) ||
         std::ranges::any_of(class_reports, [&](const auto& report) { return file == folder / report.first; });
}

void Gradebook::open_register(bool fresh) {
  const Path file = folder_ / finished_folder / register_file;
  Owners owners;
  std::optional<std::string> earlier_selection;
  try {
    const Path results = folder_ / "results.json";
    earlier_ = parse_results(read_text(results, 1024 * mebibyte), results);
  } catch (const Error&) {
    earlier_.reset();  // Missing or damaged: the finished work has each grade too.
  }
  try {
    const auto saved = nlohmann::json::parse(read_text(file));
    owners = saved.at("pages").get<Owners>();
    generation_ = saved.at("generation").get_ref<const nlohmann::json::number_unsigned_t&>();
    if (saved.contains("selection")) earlier_selection = saved.at("selection").get<std::string>();
  } catch (const std::exception&) {
    owners.clear();  // The first release kept none, so the names in the finished work decide.
  }
  allow_update(folder_ / "results.json");
  check_same_selection(earlier_selection);
  generation_ += fresh ? 1 : 0;
  // Those that have a page keep it, before any other is given one.
  stems_.resize(submissions_.size());
  for (const auto& [stem, owner] : owners) {
    const auto is_owner = [&, &name = owner](const Submission& submission) { return owner_name(submission) == name; };
    const auto found = std::ranges::find_if(submissions_, is_owner);
    if (found != submissions_.end() && safe_stem(stem) == stem)
      stems_[static_cast<std::size_t>(found - submissions_.begin())] = stem;
  }
  for (std::size_t index = 0; index < stems_.size(); ++index) {
    if (stems_[index].empty()) stems_[index] = stem_for(submissions_[index], owners);
    owners[stems_[index]] = owner_name(submissions_[index]);
  }
  keep_others(owners);
  allow_update(file);
  write_whole(
      file,
      nlohmann::json{{"format", 1}, {"selection", selection_}, {"generation", generation_}, {"pages", owners}}.dump(1) +
          '\n');
}

void Gradebook::check_same_selection(const std::optional<std::string>& earlier_selection) const {
  if (!earlier_ || std::ranges::all_of(earlier_->implementations, &Implementation::lacks_mark)) return;
  const Words ids = names_of(run_.cases, &CaseRecord::id);
  const std::set<std::string> known(ids.begin(), ids.end());
  const auto shared = static_cast<std::size_t>(
      std::ranges::count_if(earlier_->cases, [&](const CaseRecord& record) { return known.contains(record.id); }));
  // Tests may be added and removed. A suite that has few of the earlier ones is another.
  // --strict changes what counts, and the rows that are kept have the verdicts for that too.
  const bool is_same = earlier_->stage == run_.stage && earlier_->dialect == run_.dialect &&
                       2 * shared >= earlier_->cases.size() &&
                       (earlier_selection ? *earlier_selection == selection_
                                          : earlier_->is_whole == run_.is_whole || shared == known.size());
  if (is_same) return;
  throw Error(concat(folder_.string(), " holds the grades of other tests (", describe_run(*earlier_),
                     earlier_selection.value_or("").empty() ? "" : ", " + printable(*earlier_selection),
                     "), which this run would replace; give each stage an --out of its own"));
}

void Gradebook::keep_others(const Owners& owners) {
  std::set<std::string> names;
  std::set<std::string> renamed;  // Earlier releases had a row for each upload of a download.
  for (const Submission& submission : submissions_) {
    names.insert(printable(submission.name));
    for (const Upload& upload : submission.uploads)
      renamed.insert({printable(without_archive_ending(upload.path.filename())),
                      printable(upload.path.parent_path().filename().string())});
  }
  std::set<std::string> stems;
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(folder_ / finished_folder, ignored)) {
    if (entry.path().extension() == ".json" && !contains(stems_, entry.path().stem().string()))
      stems.insert(entry.path().stem());
  }
  Words outdated;
  for (const std::string& stem : stems) {
    SavedWork work = read_memory(stem);
    const bool had_row =
        !earlier_ || std::ranges::count(earlier_->implementations, work.name, &Implementation::name) > 0;
    if (work.name.empty() || renamed.contains(work.name) || (!work.graded && !had_row)) continue;
    if (!work.graded) outdated.push_back(work.name);
    if (!work.graded) continue;
    if (!names.insert(work.name).second)
      work.graded->name = concat(work.name, " (", owners.contains(stem) ? owners.at(stem) : stem, ')');
    kept_.push_back(std::move(*work.graded));
    kept_stems_.push_back(stem);
  }
  if (outdated.empty()) return;
  throw Error(concat("tests were added or removed since ", some_of(outdated), outdated.size() == 1 ? " was" : " were",
                     " graded into ", folder_.string(),
                     ", so their marks would not be of the same tests; grade them again too, or choose another --out"));
}

std::string Gradebook::owner_name(const Submission& submission) const {
  return printable(submission.source.lexically_relative(fs::absolute(folder_).lexically_normal()).string());
}

std::string Gradebook::stem_for(const Submission& submission, const Owners& owners) const {
  for (Words taken = stems_;;) {
    std::string stem = unused_name(safe_stem(submission.name), taken);
    std::error_code ignored;
    const auto owner = owners.find(stem);
    const bool is_unused = !fs::exists(memory_of(stem), ignored) && !fs::exists(page_of(stem), ignored);
    // The class may have been moved, or downloaded again to another place.
    const bool has_gone = owner == owners.end() || !fs::exists(folder_ / owner->second, ignored);
    // The first release left a page, and no finished work, for a submission that it did not reach.
    const bool is_placeholder =
        owner == owners.end() && !fs::exists(memory_of(stem), ignored) && stem == submission.name;
    if (has_gone && (is_unused || is_placeholder || read_memory(stem).name == printable(submission.name))) return stem;
    taken.push_back(std::move(stem));
  }
}

Path Gradebook::memory_of(const std::string& stem) const { return folder_ / finished_folder / (stem + ".json"); }

Path Gradebook::page_of(const std::string& stem) const { return folder_ / "feedback" / (stem + ".html"); }

SavedWork Gradebook::read_memory(const std::string& stem) const {
  try {
    return parse_implementation(read_text(memory_of(stem)), memory_of(stem), run_);
  } catch (const Error&) {
    return {};  // Missing or damaged: the work is simply done again.
  }
}

std::optional<Implementation> Gradebook::recall(std::size_t index, const std::string& fingerprint) const {
  SavedWork work = read_memory(stems_[index]);
  return !fingerprint.empty() && work.fingerprint == concat(fingerprint, '-', generation_) ? std::move(work.graded)
                                                                                           : std::nullopt;
}

void Gradebook::remember(std::size_t index, const std::string& fingerprint, const Implementation& graded) const {
  allow_update(memory_of(stems_[index]));
  write_whole(memory_of(stems_[index]), write_implementation(run_, graded, concat(fingerprint, '-', generation_)));
}

void Gradebook::write_reports(const Results& results) const {
  Words stems = stems_;
  stems.insert(stems.end(), kept_stems_.begin(), kept_stems_.end());
  ReportOptions options{.shows_hidden = true};
  for (const std::string& stem : stems) options.pages.push_back(page_of(stem).lexically_relative(folder_));

  std::vector<std::function<void()>> tasks;
  tasks.reserve(std::size(class_reports) + stems.size());
  for (const auto& [name, format] : class_reports) {
    tasks.emplace_back([&, file = folder_ / name, format = format] {
      write_whole(file, format == "html" ? defused<class_html, bracket_in_markup>(results, options)
                                         : render_as(format, results, options));
    });
  }
  Results one = results;
  one.implementations.clear();
  for (std::size_t index = 0; index < stems.size(); ++index) {
    if (std::error_code ignored;
        results.implementations[index].unfinished && fs::exists(page_of(stems[index]), ignored))
      continue;
    tasks.emplace_back([&, index] {
      one.implementations = {results.implementations[index]};
      write_whole(page_of(stems[index]), render_as("html", for_students(one), options));
    });
  }
  attempt_all(tasks);
}

}  // namespace assay
