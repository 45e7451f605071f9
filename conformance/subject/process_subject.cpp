#include "conformance/subject/process_subject.hpp"

#include <cerrno>

namespace assay {
namespace {

/// Linux takes no longer argument.
constexpr std::size_t max_argument_bytes = 131071;

bool goes_to_standard_input(const Input& input, const Profile& profile) {
  return input.program && !input.dialogue && (input.via_standard_input || profile.via == Via::StandardInput);
}

/// Why a case cannot be given to an implementation with this profile; null if it can.
const char* obstacle(const Case& given, const Profile& profile) {
  const Input& input = given.input;
  const bool takes_file_name = profile.via == Via::File || profile.via == Via::FullPath || profile.via == Via::Stem;
  if (!takes_file_name && given.kind == Kind::Usage) return "the command takes no file name, so its usage is its own";
  if (!takes_file_name && profile.via != Via::StandardInput && input.via_standard_input) {
    return "the command takes its program in another way than standard input";
  }
  if (profile.via == Via::StandardInput && !input.standard_input.empty()) {
    return "standard input cannot hold both the program and its input";
  }
  if (profile.via == Via::Argument && given.program().find('\0') != std::string_view::npos) {
    return "an argument cannot hold a NUL byte";
  }
  if (profile.via == Via::Argument && given.program().size() > max_argument_bytes) {
    return "the program is too long for an argument";
  }
  return nullptr;
}

/// The files that the command's scripts hand to an installed interpreter, as `python3 main.py` does. They are parts of
/// the implementation, and a test in the place of one would be run by that interpreter.
Words scripts_run_by(const Command& command, const std::string& extension) {
  constexpr std::size_t longest_wrapper = 20'000;
  const Pattern call(concat(
      R"((?:^|[^\w./-])(?:/[\w/]*/)?([\w.+-]+)["']?(?:,? +["']?-\S+)*(?:,? +["']?run["']?)?,? +["']?(?:\./)?([\w/-]+)",
      Pattern::literal(extension), R"()\b)"));
  Words scripts;
  for (const Path& path : extension == ".txt" ? std::vector<Path>() : command.paths()) {
    const std::string wrapper = size_of_file(path) > longest_wrapper ? "" : head_of(path, longest_wrapper);
    for (const std::vector<std::string_view>& match : call.find_each(wrapper)) {
      if (match[1] != "cat" && !find_on_path(match[1]).empty()) scripts.emplace_back(match[2]);
    }
  }
  return scripts;
}

/// A step that cannot start lacks a file that the compiler should have made, unless its program is a tool such as gcc.
void check_is_no_tool(const Step& step, const Path& program_file) {
  const std::string& word = step.words.front();
  if (word.find_first_of("/.") != std::string::npos || word == program_file.stem()) return;
  throw Breakdown(concat("cannot start the step ", shell_command(step.words), ": there is no such program on PATH"));
}

}  // namespace

ProcessSubject::ProcessSubject(Command command, const Setting& setting, Supervisors& supervisors,
                               std::size_t memory_bytes, std::optional<Sandbox> sandbox)
    : command_(std::move(command)),
      extension_(setting.language.extension),
      supervisors_(supervisors),
      memory_bytes_(memory_bytes),
      sandbox_(std::move(sandbox)),
      test_files_(setting.language.test_files),
      wrapped_scripts_(scripts_run_by(command_, extension_)) {
  if (!setting.stage.matching.checker.empty()) checker_.emplace(setting, supervisors);
  for (const Words& step : setting.stage.then) {
    then_.push_back(Command::for_step(step, command_.origin(), sandbox_ ? &*sandbox_ : nullptr));
  }
  if (!sandbox_) return;
  for (const Command& step : then_) {
    for (const Path& path : step.paths()) sandbox_->expose_named(path);
  }
  for (const Path& path : command_.paths()) sandbox_->expose_named(path);
  prefix_ = sandbox_->prefix();
}

bool ProcessSubject::would_stand_in(const std::string& file) const {
  return command_.would_take(file) || contains(wrapped_scripts_, file);
}

std::string ProcessSubject::file_name(const Input& input, const Profile& profile) const {
  if (!profile.file_name.empty()) return profile.file_name;
  const std::string name = input.path.empty() ? program_file_name(extension_) : input.path;
  // A test must not stand in for a missing main.py.
  if (would_stand_in(name)) return "the-" + Path(name).filename().string();
  return name.starts_with('-') ? "./" + name : name;
}

OriginFiles ProcessSubject::origin_for(const Job& job) const {
  if (!shows_origin_) return {};
  OriginFiles files = origin_->files();
  files.withheld = job.wanted_files;

  for (const Step& step : job.then) {
    for (const std::string& word : step.per_program) files.withheld.push_back(Path(word).lexically_normal());
  }
  return files;
}

std::vector<Step> ProcessSubject::steps_for(const Input& input, const Profile& profile) const {
  std::vector<Command> own;
  for (const Words& step : input.then.value_or(std::vector<Words>())) {
    own.push_back(Command::for_step(step, command_.origin(), sandbox_ ? &*sandbox_ : nullptr));
  }
  std::vector<Step> steps;
  for (const Command& step : input.then ? own : then_) steps.push_back(step.step_for(file_name(input, profile)));
  return steps;
}

std::optional<std::string> ProcessSubject::program_word(const Input& input, const Profile& profile) const {
  if (!input.program || input.dialogue || goes_to_standard_input(input, profile) || profile.via == Via::FixedName)
    return std::nullopt;
  if (profile.via == Via::Argument) return input.whole_program();
  if (profile.via == Via::FullPath) return concat(folder_mark, '/', file_name(input, profile));
  return profile.via == Via::Stem ? Path(file_name(input, profile)).replace_extension().string()
                                  : file_name(input, profile);
}

Observation ProcessSubject::observe_within(const Case& given, const Profile& profile, Limits limits,
                                           bool traced) const {
  limits.memory_bytes = memory_bytes_;
  const Input& input = given.input;
  if (const char* reason = obstacle(given, profile)) return {.ending = Ending::NotPassed, .errors = reason};
  if (input.via_standard_input && !input.then.value_or(std::vector<Words>(then_.size())).empty()) {
    return {.ending = Ending::NotPassed, .errors = "the later steps need a program that is a file"};
  }
  const std::optional<Words> words = command_.words_for(input.args, program_word(input, profile));
  if (!words) return {.ending = Ending::NotPassed, .errors = "the command has no place for the case's arguments"};

  Job job{.command = *words,
          .standard_input = goes_to_standard_input(input, profile) ? input.whole_program() : input.standard_input,
          .files = input.dialogue ? Files() : input.all_files(),

          .limits = limits,
          .sandbox = prefix_,
          .then = steps_for(input, profile),
          .feeds_first_step = goes_to_standard_input(input, profile),
          .traced = traced,
          .names_its_folder = profile.via == Via::FullPath,
          .merges_streams = input.setup().merges_streams,
          .working_folder = input.setup().working_folder};
  for (const auto& [name, value] : input.setup().environment) job.environment.push_back(concat(name, '=', value));
  for (const auto& [name, source] : input.neighbours) {
    if (would_stand_in(name) && test_files_ && test_files_->contains(source)) job.files.erase(name);
  }
  if (input.program && !input.dialogue && profile.via != Via::Argument && !goes_to_standard_input(input, profile)) {
    job.files[(Path(job.working_folder) / file_name(input, profile)).string()] = input.whole_program();
  }
  for (const Expectation& expected : given.expectations) {
    job.limits.output_bytes += 2 * expected.output.size();
    for (const auto& [name, content] : expected.files_after) {
      job.wanted_files.push_back(name);
      job.limits.output_bytes += content ? 2 * content->size() : 0;
    }
  }

  job.origin = origin_for(job);
  const auto converse = [&](Words lines) {
    job.files = input.all_files();
    job.conversation = {input.dialogue->prompt.source(), input.dialogue->on_terminal, std::move(lines)};
    return supervisors_.run(job);
  };
  Observation seen = input.dialogue ? dialogues_.observe(input, converse) : supervisors_.run(job);
  if (checker_) checker_->check(given, seen);
  if (seen.ending == Ending::NotStarted && seen.step > 0 && seen.status != 0)
    check_is_no_tool(job.then[seen.step - 1], file_name(input, profile));
  if (seen.ending != Ending::NotStarted || seen.step > 0) return seen;
  if (seen.status != E2BIG) throw Error(command_.explain_refusal(seen.status));
  return {.ending = Ending::NotPassed, .errors = "the arguments are too long for this system"};
}

std::string ProcessSubject::command_line(const Case& given, const Profile& profile) const {
  const auto words = command_.typed_words_for(given.input.args, program_word(given.input, profile));
  std::string line = words ? shell_command(*words) : "";
  for (const auto& [name, value] : given.input.setup().environment)
    line.insert(0, concat(name, '=', shell_command({value}), ' '));
  if (profile.via == Via::FullPath) line = replace_all(line, concat('\'', folder_mark), "\"$PWD\"'");
  if (goes_to_standard_input(given.input, profile)) line += " < " + file_name(given.input, profile);
  for (const Step& step : steps_for(given.input, profile)) line += " && " + shell_command(step.words);
  return excerpt(line, 2000);
}

Words ProcessSubject::guess_file_names() const {
  constexpr std::size_t most_from_a_file = 4;
  const Pattern file_names(concat(R"([A-Za-z0-9_][\w-]{0,40}(?:)", Pattern::literal(extension_), R"(|\.txt)\b)"));
  Words names;
  for (const Path& path : command_.paths()) {
    std::error_code failure;
    if (std::filesystem::file_size(path, failure) > 16 * mebibyte || failure || is_within(path, "/usr")) continue;
    try {
      const std::string content = read_bytes(path);
      const std::size_t most = names.size() + most_from_a_file;
      for (const std::string_view name : file_names.find_all(content)) {
        if (names.size() < most && !contains(names, name)) names.emplace_back(name);
      }
    } catch (const Error&) {
      continue;  // A program may be executable and yet unreadable.
    }
  }
  for (const std::string& usual :
       {"input" + extension_, "code" + extension_, "test" + extension_, std::string("input.txt")}) {
    if (!contains(names, usual)) names.push_back(usual);
  }
  std::erase_if(names, [&](const std::string& name) { return would_stand_in(name); });
  return names;
}

bool ProcessSubject::show_origin(bool shown) {
  dialogues_.forget();
  std::optional<Sandbox> wider = sandbox_;
  if (wider) {
    if (shown) wider->expose_named(command_.origin());
    prefix_ = wider->prefix();
  }
  const auto is_test = [&](const Path& path) {
    return (test_files_ && test_files_->contains(path)) || (wider && !wider->shows(path));
  };
  if (shown && !origin_) origin_.emplace(command_.origin(), is_test, wider.has_value());
  shows_origin_ = shown && (!origin_->files().copies.empty() || !origin_->files().links.empty());
  return shows_origin_;
}

}  // namespace assay
