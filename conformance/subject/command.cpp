#include "conformance/subject/command.hpp"

#include <cerrno>

#include <unistd.h>

#include "conformance/common/claims.hpp"
#include "conformance/common/error.hpp"
#include "conformance/subject/subject.hpp"

namespace assay {
namespace {

constexpr std::string_view placeholder = "{}";

bool has_placeholder(const std::string& word) { return has_text(word, placeholder); }

std::string with_stem(const std::string& word, const std::string& file) {
  return has_text(word, "{stem}") ? replace_all(word, "{stem}", Path(file).replace_extension().string()) : word;
}

bool is_flag(const std::string& word) { return word.starts_with('-') && word != "-" && word != "--"; }

}  // namespace

Command::Command(Words typed, Path origin, const Sandbox* sandbox)
    : typed_(std::move(typed)), origin_(std::move(origin)), sandboxed_(sandbox != nullptr) {
  resolved_.push_back(resolve_program(sandbox));
  for (std::size_t index = 1; index < typed_.size(); ++index) {
    resolved_.push_back(resolve_word(typed_[index], typed_[index - 1]));
  }
}

Command Command::with_plain_arguments(Words words, const Sandbox* sandbox) {
  Command command({words.front()}, std::filesystem::current_path(), sandbox);
  command.resolved_.insert(command.resolved_.end(), words.begin() + 1, words.end());
  command.typed_ = std::move(words);
  return command;
}

Command Command::for_step(const Words& typed, Path origin, const Sandbox* sandbox) {
  Command command(std::move(origin), sandbox != nullptr);
  command.typed_ = typed;
  const std::string& word = typed.front();
  const Path program = has_text(word, "/") ? Path(word) : find_on_path(word, sandbox);
  command.resolved_.push_back(command.resolve_path(program, false).value_or(word));
  for (std::size_t index = 1; index < typed.size(); ++index) {
    command.resolved_.push_back(command.resolve_word(typed[index], typed[index - 1]));
  }
  return command;
}

Step Command::step_for(const std::string& file) const {
  Step step{typed_, resolved_};
  for (const std::string& word : typed_) {
    if (has_text(word, "{stem}")) step.per_program.push_back(with_stem(word, file));
  }
  for (Words* words : {&step.words, &step.resolved}) {
    for (std::string& word : *words) word = replace_all(with_stem(word, file), placeholder, file);
  }
  return step;
}

std::string Command::resolve_program(const Sandbox* sandbox) {
  const std::string& word = typed_.front();
  const std::string action = "start " + shell_command({word});
  std::error_code ignored;
  Path program = has_text(word, "/") ? origin_ / word : find_on_path(word, sandbox);
  if (program.empty()) {
    std::string hint;
    if (has_text(word, " ")) hint = "; give each word of the command apart, with no quotes round them all";
    if (std::filesystem::is_regular_file(origin_ / word, ignored)) hint = concat("; for the file here, write ./", word);
    if (!find_on_path(word).empty()) hint = " inside the sandbox; show its folder with --expose";
    throw Error(concat("cannot ", action, ": there is no such program on PATH", hint));
  }
  if (std::filesystem::is_directory(program, ignored)) throw Error(concat("cannot ", action, ": it is a folder"));
  if (access(program.c_str(), X_OK) != 0 && errno == EACCES) {
    throw Error(concat("cannot ", action, ": it is not executable; chmod +x it, or put its interpreter first"));
  }
  check_system_call(access(program.c_str(), X_OK) == 0, action);
  return resolve_path(program, false).value_or(program);
}

std::string Command::resolve_word(const std::string& word, const std::string& previous) {
  if (word.empty() || has_placeholder(word)) return word;
  const std::size_t value_start = is_flag(word) ? word.find('=') + 1 : 0;
  if (is_flag(word) && value_start == 0) return word;
  const std::string value = word.substr(value_start);
  // A bare word such as `run` is more likely a subcommand than the folder of that name; after -m it is a module.
  const bool follows_flag =
      is_flag(previous) && !has_text(previous, "=") && previous != "-m" && previous != "--dialect";
  const bool may_be_bare_folder = value_start > 0 || follows_flag;
  if (const auto path = resolve_path(value, may_be_bare_folder)) return word.substr(0, value_start) + *path;

  // A search path, such as Java's.
  Words parts;
  const std::string lines = replace_all(value, ":", "\n");
  for (const std::string_view part : split_lines(lines)) {
    const bool starred = part.ends_with("/*");
    const auto path = resolve_path(std::string(part.substr(0, part.size() - (starred ? 2 : 0))), may_be_bare_folder);
    if (!path || has_text(value, "\n")) return word;
    parts.push_back(*path + (starred ? "/*" : ""));
  }
  return word.substr(0, value_start) + join(parts, ":");
}

std::optional<std::string> Command::resolve_path(const std::string& text, bool may_be_bare_folder) {
  std::error_code ignored;
  Path path = origin_ / text;
  const auto status = std::filesystem::status(path, ignored);
  const bool is_bare = text.find_first_of("/.") == std::string::npos;
  const bool is_named = std::filesystem::is_regular_file(status) ||
                        (std::filesystem::is_directory(status) && (!is_bare || may_be_bare_folder));
  if (text.empty() || !is_named || is_within(path, "/dev") != is_within(path, "/dev/shm") || is_within(path, "/proc")) {
    return std::nullopt;
  }
  if (!has_text(text, "..")) path = path.lexically_normal();
  // The sandbox shows real paths alone. The last part may be a link, since a program can act on its own name.
  if (sandboxed_ && (Path(text).is_absolute() || has_text(text, ".."))) {
    path = resolved_path(path.parent_path()) / path.filename();
  }
  note_input(path);
  paths_.push_back(path);
  return path;
}

std::string Command::name() const {
  std::error_code ignored;
  const bool is_interpreter = !has_text(typed_.front(), "/") || is_within(paths_.front(), "/usr");
  for (const Path& path : paths_) {
    const bool is_script = &path != &paths_.front() && std::filesystem::is_regular_file(path, ignored);
    if (is_interpreter && is_script) return printable(path.filename().string());
  }
  return printable(Path(typed_.front()).filename().string());
}

std::string Command::fingerprint_files() const {
  std::uint64_t sum = fingerprint("");
  for (const Path& path : paths_) {
    if (size_of_file(path) > 0 && !is_within(path, "/usr") && access(path.c_str(), R_OK) == 0)
      sum = fingerprint_file(path, sum);
  }
  return concat(sum);
}

bool Command::would_take(const std::string& file) const {
  const std::string_view stem = std::string_view(file).substr(0, file.rfind('.'));
  for (std::size_t index = 1; index < typed_.size(); ++index) {
    std::string_view word = typed_[index];
    if (word != resolved_[index]) continue;
    if (word.starts_with("./")) word.remove_prefix(2);
    if (word == file || word == stem) return true;
  }
  return false;
}

bool Command::embeds_placeholder() const {
  return std::ranges::any_of(typed_,
                             [](const std::string& word) { return word != placeholder && has_placeholder(word); });
}

std::optional<Words> Command::arrange(Words command, const Words& args,
                                      const std::optional<std::string>& program_word) {
  for (std::string& word : command) word = with_stem(word, program_word.value_or("program"));
  const auto slot = std::find_if(command.begin() + 1, command.end(), has_placeholder);
  const bool is_embedded = slot != command.end() && *slot != placeholder;
  if (is_embedded && (!program_word || (!args.empty() && has_text(*slot, " ")))) return std::nullopt;

  // In `-f {}` the flag and the program stay together.
  const auto start = program_word && slot != command.end() && !is_embedded && is_flag(slot[-1]) ? slot - 1 : slot;
  const auto filled = [&](const std::string& word) {
    return replace_all(word, placeholder, program_word.value_or(""));
  };
  Words carrier(start, slot);
  if (program_word) carrier.push_back(slot == command.end() ? *program_word : filled(*slot));

  Words words(command.begin(), start);
  for (std::string& word : place_program(args, carrier)) words.push_back(std::move(word));
  if (slot != command.end()) std::transform(slot + 1, command.end(), std::back_inserter(words), filled);
  return words;
}

std::string Command::explain_refusal(int reason) const {
  const std::string head = head_of(resolved_.front(), 256);
  const std::string first_line = head.substr(0, head.find('\n'));
  std::string cause = std::generic_category().message(reason);
  if (reason == ENOENT && first_line.starts_with("#!")) {
    cause = first_line.ends_with('\r')
                ? "it has CRLF line ends, so its #! line names no interpreter"
                : concat("the interpreter in its first line, ", quote(first_line), ", is missing");
  }
  if (reason == ENOEXEC)
    cause = "it is no program for this system; a script needs a #! line, or its interpreter put first";
  return concat("cannot start ", shell_command({typed_.front()}), ": ", cause);
}

}  // namespace assay
