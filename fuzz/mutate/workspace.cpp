#include "fuzz/mutate/workspace.hpp"

#include "conformance/common/stopwatch.hpp"
#include "conformance/grade/builder.hpp"
#include "conformance/judge/ending.hpp"

namespace assay::fuzz {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_copied_files = 20'000;
constexpr std::size_t most_copied_bytes = 512 * mebibyte;
constexpr double longest_first_build = 900;

Path place_in(const Path& copy, const Path& path) { return copy / path.relative_path(); }

/// The deepest folder that holds the sources, all that the command names by a relative path, and the build.
Path root_of(const WorkspaceRequest& request) {
  const Path& origin = request.command.origin;
  Path root = request.build.empty() ? request.sources.front().path.parent_path() : origin;
  const auto take_in = [&](const Path& path) {
    while (!is_within(path, root)) root = root.parent_path();
  };
  for (const SourceFile& source : request.sources) take_in(source.path);
  for (const std::string& word : request.command.words) {
    std::error_code ignored;
    if (!word.empty() && !word.starts_with('/') && fs::exists(origin / word, ignored))
      take_in((origin / word).lexically_normal());
  }
  return root;
}

bool has_succeeded(const Observation& seen) { return seen.ending == Ending::Exited && seen.status == 0; }

}  // namespace

Observation Mutant::observe(const Case& given, const Profile& profile, double seconds) const {
  return process_->observe_within(given, profile, {.seconds = 2 + 4 * seconds, .processor_seconds = seconds}, false);
}

Workspace::Workspace(WorkspaceRequest request, const Setting& setting, Supervisors& supervisors, Sandbox sandbox)
    : request_(std::move(request)),
      setting_(setting),
      supervisors_(supervisors),
      sandbox_(std::move(sandbox)),
      folder_(resolved_path(temporary_area())),
      root_(root_of(request_)),
      original_(folder_.path() / "original") {
  write_whole(folder_.path() / abandonable_mark, "");
  sandbox_.expose(folder_.path());
  copy_original();
  if (has_build()) {
    const Stopwatch clock;
    const Observation seen = build(original_, longest_first_build);
    build_seconds_ = clock.seconds();
    if (!has_succeeded(seen))
      throw Error(concat("the reference does not build in the sandbox (", describe_ending(seen),
                         "): ", excerpt(first_error_in(concat(seen.errors, '\n', seen.output)), 300)));
  }
  const std::unique_ptr<ProcessSubject> process = process_in(original_);
  calibration_ = calibrate(*process, request_.probes, setting_, request_.calibration);
  if (!calibration_.failure.empty())
    throw Error("the reference runs no valid program.\n  | " + replace_all(trim(calibration_.failure), "\n", "\n  | "));
}

void Workspace::copy_original() {
  const auto is_left_out = [&](const Path& path) {
    const auto holds = [&](const SourceFile& source) { return is_within(source.path, path); };
    const auto& tests = setting_.language.test_files;
    return std::ranges::none_of(request_.sources, holds) &&
           (path.filename() == ".git" || path.filename() == "__pycache__" || path == folder_.path() ||
            contains(request_.left_out, path) || (tests && tests->contains(path)));
  };
  fs::create_directories(place_in(original_, root_));
  fs::create_directories(place_in(original_, request_.command.origin));
  std::size_t files = 0;
  std::size_t bytes = 0;
  for (fs::recursive_directory_iterator entry(root_, fs::directory_options::skip_permission_denied), end; entry != end;
       ++entry) {
    const Path& path = entry->path();
    bytes += is_left_out(path) ? 0 : size_of_file(path);
    if (is_left_out(path)) {
      entry.disable_recursion_pending();
    } else if (++files > most_copied_files || bytes > most_copied_bytes) {
      throw Error(concat("each mutant needs a copy of ", root_.string(), ", which holds more than the limit of ",
                         most_copied_files, " files or ", most_copied_bytes / mebibyte,
                         " MiB; give the reference a folder of its own"));
    } else if (entry->is_directory() && !entry->is_symlink()) {
      fs::create_directories(place_in(original_, path));
    } else if (entry->is_regular_file() || entry->is_symlink()) {
      copy_entry(path, place_in(original_, path));
    }
  }
}

Observation Workspace::build(const Path& copy, double seconds) const {
  Job job{.command = sandbox_.prefix_in(copy),
          .folder = copy,
          .limits = {seconds, 8 * mebibyte, std::max(request_.command.memory_bytes, least_build_memory)},
          .starts_sandbox = true};
  job.command.insert(job.command.end(),
                     {"/bin/sh", "-c", concat("cd \"$0\" || exit; ", redirected(request_.build, copy)),
                      place_in(copy, request_.command.origin)});
  return supervisors_.run(job);
}

std::unique_ptr<Mutant> Workspace::make(const Mutations& mutations) const {
  auto folder = std::make_unique<TemporaryFolder>(folder_.path());
  const Path& copy = folder->path();
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(original_)) {
    const Path to = copy / entry.path().lexically_relative(original_);
    if (entry.is_directory() && !entry.is_symlink()) {
      fs::create_directory(to);
    } else if (has_build()) {
      copy_entry(entry.path(), to);
    } else {
      fs::create_hard_link(entry.path(), to);  // With no build, the sandbox lets nothing write to it.
    }
  }
  for (std::size_t index = 0; index < sources().size(); ++index) {
    if (std::ranges::count(mutations, index, &Mutation::source) == 0) continue;
    const Path file = place_in(copy, sources()[index].path);
    const fs::perms permissions = fs::status(file).permissions();
    fs::remove(file);
    write_whole(file, mutated_text(sources(), index, mutations));
    fs::permissions(file, permissions);
  }
  if (has_build() && !mutations.empty() && !has_succeeded(build(copy, 30 + 5 * build_seconds_))) return nullptr;
  std::unique_ptr<ProcessSubject> process = process_in(copy);
  if (calibration_.shows_origin) process->show_origin(true);
  return std::make_unique<Mutant>(std::move(folder), std::move(process));
}

std::string Workspace::redirected(const std::string& word, const Path& copy) const {
  return replace_all(word, root_.string() + '/', place_in(copy, root_).string() + '/');
}

ReferenceCommand Workspace::command_in(const Path& copy) const {
  ReferenceCommand command = request_.command;
  for (std::string& word : command.words) word = redirected(word, copy);
  command.origin = place_in(copy, command.origin);
  return command;
}

std::unique_ptr<ProcessSubject> Workspace::process_in(const Path& copy) const {
  const ReferenceCommand command = command_in(copy);
  return std::make_unique<ProcessSubject>(command.in(setting_, &sandbox_), setting_, supervisors_, command.memory_bytes,
                                          sandbox_);
}

}  // namespace assay::fuzz
