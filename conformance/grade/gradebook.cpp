#include "conformance/grade/gradebook.hpp"

#include <algorithm>
#include <array>
#include <cerrno>

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <sys/file.h>

#include "conformance/common/claims.hpp"
#include "conformance/common/error.hpp"
#include "conformance/report/run/formats.hpp"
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

std::string safe_stem(std::string name) {
  const bool is_text = printable(name) == name;
  for (char& byte : name) {
    if (!is_alphanumeric(byte) && byte != '-' && byte != '_' && !(is_text && (byte & 0x80) != 0)) byte = '_';
  }
  return name.size() > 200 ? concat("submission-", fingerprint(name)) : name;
}

}  // namespace

Gradebook::Gradebook(Path folder, const Results& run, const std::vector<Submission>& submissions, bool fresh)
    : folder_(std::move(folder)), run_(run), submissions_(submissions) {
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
  try {
    const auto saved = nlohmann::json::parse(read_text(file));
    owners = saved.at("pages").get<Owners>();
    generation_ = saved.at("generation").get_ref<const nlohmann::json::number_unsigned_t&>();
    if (saved.at("run") != describe_run(run_)) other_run_ = printable(saved.at("run").get<std::string>());
  } catch (const std::exception&) {
    owners.clear();  // The first release kept none, so the names in the finished work decide.
  }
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
  allow_update(file);
  write_whole(
      file,
      nlohmann::json{{"format", 1}, {"run", describe_run(run_)}, {"generation", generation_}, {"pages", owners}}.dump(
          1) +
          '\n');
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

void Gradebook::write_reports(const Results& results, ReportOptions options) const {
  std::vector<std::function<void()>> tasks;
  ReportOptions for_instructor = options;
  for_instructor.shows_hidden = true;
  options.shows_hidden = false;
  tasks.reserve(std::size(class_reports) + stems_.size());
  for (const auto& report : class_reports) {
    tasks.emplace_back([&] { write_whole(folder_ / report.first, render_as(report.second, results, for_instructor)); });
  }
  Results one = run_;
  one.implementations.clear();
  for (std::size_t index = 0; index < stems_.size(); ++index) {
    if (std::error_code ignored;
        results.implementations[index].unfinished && fs::exists(page_of(stems_[index]), ignored))
      continue;
    tasks.emplace_back([&, index] {
      one.implementations = {results.implementations[index]};
      write_whole(page_of(stems_[index]), render_as("html", one, options));
    });
  }
  attempt_all(tasks);
}

}  // namespace assay
