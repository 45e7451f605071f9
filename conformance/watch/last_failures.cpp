#include "conformance/watch/last_failures.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

#include <fmt/format.h>

#include "conformance/common/error.hpp"

namespace assay {

LastFailures::LastFailures(const std::string& key) {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  const char* home = std::getenv("HOME");
  const Path folder = cache != nullptr && *cache == '/'
                          ? Path(cache)
                          : (home != nullptr && *home == '/' ? Path(home) / ".cache" : Path());
  if (!folder.empty())
    file_ = folder / "assay" /
            fmt::format("failed-{:016x}", fingerprint(key, fingerprint(std::filesystem::current_path().string())));
}

Words LastFailures::read() const {
  const std::string text = head_of(file_, size_of_file(file_));
  const std::vector<std::string_view> lines = split_lines(text);
  return {lines.begin(), lines.end()};
}

void LastFailures::update(const Results& results) const {
  const Words before = read();
  std::set<std::string> failed(before.begin(), before.end());
  for (std::size_t index = 0; index < results.cases.size(); ++index) {
    const Verdict verdict = results.implementations.front().cases[index].verdict;
    if (verdict == Verdict::Skipped) continue;
    const CaseRecord& record = results.cases[index];
    is_failure(verdict) && results.counts(record) ? void(failed.insert(record.id)) : void(failed.erase(record.id));
  }
  if (file_.empty() || std::ranges::equal(failed, before)) return;
  try {
    failed.empty() ? void(std::filesystem::remove(file_)) : write_whole(file_, join(failed, "\n") + '\n');
  } catch (const std::runtime_error&) {
    return;
  }
}

}  // namespace assay
