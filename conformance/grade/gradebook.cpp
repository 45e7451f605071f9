#include "conformance/grade/gradebook.hpp"

#include "conformance/results/results_json.hpp"

namespace assay {
namespace {

constexpr std::string_view finished_folder = "finished";

std::string render_as(std::string_view format, const Results& results, const ReportOptions& options) {
  return std::ranges::find(results_formats(), format, &Format<Results>::name)->render(results, options);
}

}  // namespace

Gradebook::Gradebook(Path folder, const Results& run) : folder_(std::move(folder)), run_(run) {
  check_writable(folder_ / "index.html");
  std::error_code ignored;
  const bool is_ours = std::filesystem::is_directory(folder_ / finished_folder, ignored);
  for (const char* name : {"index.html", "matrix.csv", "results.json", "feedback"}) {
    if (!is_ours && std::filesystem::exists(folder_ / name, ignored)) {
      throw Error(concat((folder_ / name).string(),
                         " is not from an earlier run, and would be replaced; choose another --out"));
    }
  }
  std::filesystem::create_directories(folder_ / finished_folder);
}

Path Gradebook::memory_of(const Submission& submission) const {
  return folder_ / finished_folder / (submission.file_stem + ".json");
}

std::optional<Implementation> Gradebook::recall(const Submission& submission, const std::string& fingerprint) const {
  try {
    const Path file = memory_of(submission);
    return fingerprint.empty() ? std::nullopt : parse_implementation(read_text(file), file, run_, fingerprint);
  } catch (const Error&) {
    return std::nullopt;  // Missing or damaged: the work is simply done again.
  }
}

void Gradebook::remember(const Submission& submission, const std::string& fingerprint,
                         const Implementation& graded) const {
  write_whole(memory_of(submission), write_implementation(run_, graded, fingerprint));
}

void Gradebook::write_reports(const Results& results, const std::vector<Submission>& submissions,
                              const ReportOptions& options) const {
  write_whole(folder_ / "results.json", render_as("json", results, options));
  write_whole(folder_ / "matrix.csv", render_as("matrix", results, options));
  write_whole(folder_ / "index.html", render_as("html", results, options));

  Results one = results;
  for (std::size_t index = 0; index < submissions.size(); ++index) {
    one.implementations = {results.implementations[index]};
    write_whole(folder_ / "feedback" / (submissions[index].file_stem + ".html"), render_as("html", one, options));
  }
}

}  // namespace assay
