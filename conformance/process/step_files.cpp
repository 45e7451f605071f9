#include "conformance/process/step_files.hpp"

#include <sys/stat.h>

namespace assay {

StepFiles::StepFiles(const Job& job, const std::string& folder)
    : job_(job), folder_(folder), before_(job.then.empty() ? Stamps() : look()) {}

StepFiles::Stamps StepFiles::look() const {
  Stamps stamps;
  const auto stamp = [&](const Path& file) {
    struct stat status{};
    if (stat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode))
      stamps[file.lexically_normal()] = {status.st_ctim.tv_sec, status.st_ctim.tv_nsec + status.st_size};
  };
  std::error_code failure;
  for (std::filesystem::recursive_directory_iterator entry(folder_, failure), end; !failure && entry != end;
       entry.increment(failure))
    stamp(*entry);
  // These may lie in a folder that is only linked.
  for (const Step& step : job_.then) {
    for (const std::string& word : step.words) {
      if (!word.starts_with('/')) stamp(Path(folder_) / word);
    }
  }
  return stamps;
}

std::optional<Words> StepFiles::words_of(const Step& step) const {
  const Stamps now = look();
  Words words = step.resolved;
  bool uses_old_file = false;
  bool uses_the_case = false;
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string& word = step.words[index];
    const bool is_bare_program = index == 0 && !has_text(word, "/");
    if (word.starts_with('/')) continue;
    const bool is_here = now.contains((Path(folder_) / word).lexically_normal());
    const bool is_given = job_.files.contains(Path(word).lexically_normal());
    uses_the_case = uses_the_case || is_given;
    uses_old_file = uses_old_file || (!is_given && (is_here || (words[index] != word && !is_bare_program)));
    if (is_here) words[index] = is_bare_program ? "./" + word : word;
  }
  return uses_old_file && !uses_the_case && now == before_ ? std::nullopt : std::optional(words);
}

}  // namespace assay
