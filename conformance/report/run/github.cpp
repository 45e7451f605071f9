#include "conformance/report/class/class_report.hpp"
#include "conformance/report/run/results_formats.hpp"

namespace assay {
namespace {

// GitHub shows ten errors a step, and 4,096 characters of each.
constexpr std::size_t most_annotations = 10;
constexpr std::size_t annotation_bytes = 4000;

struct Annotation {
  std::string title;
  std::string message;
  FilePlace place;
};

std::string workflow_data(std::string_view text) {
  // excerpt() has already turned a carriage return into text.
  return replace_all(replace_all(excerpt(trim(text), annotation_bytes), "%", "%25"), "\n", "%0A");
}

std::string workflow_property(std::string_view text) {
  return replace_all(replace_all(workflow_data(text), ":", "%3A"), ",", "%2C");
}

std::string workflow_command(std::string_view level, const Annotation& annotation) {
  const FilePlace& place = annotation.place;
  return concat("::", level, ' ',
                place.file.empty() ? "" : concat("file=", workflow_property(place.file), ",line=", place.line, ','),
                "title=", workflow_property(annotation.title), "::", workflow_data(annotation.message), '\n');
}

/// The last error that GitHub shows names those that it would not.
std::string workflow_errors(std::vector<Annotation> errors) {
  if (errors.size() > most_annotations) {
    const Words titles = names_of(errors, &Annotation::title);
    const Words rest(titles.begin() + most_annotations - 1, titles.end());
    errors.resize(most_annotations - 1);
    errors.push_back({concat("And ", rest.size(), " more"), join(rest, "\n")});
  }
  std::string text;
  for (const Annotation& error : errors) text += workflow_command("error", error);
  return text;
}

/// GitHub takes a path from the top of the repository, and has no use for one outside it.
FilePlace place_in(const Path& repository, const FilePlace& place) {
  if (repository.empty() || place.file.empty()) return place;
  const Path file = resolved_path(place.file);
  return is_within(file, repository) ? FilePlace{file.lexically_relative(repository), place.line} : FilePlace();
}

std::string annotate_one(const ImplementationReport& view, const Path& repository) {
  const Results& results = view.results;
  std::vector<Annotation> errors;
  for (const Cause& cause : view.implementation.causes) {
    const std::size_t first = cause.cases.front();
    errors.push_back({plain_text(view.heading_of(cause)),
                      concat(view.extent_of(cause), '.', ImplementationReport::doubt_of(cause).empty() ? "" : " ",
                             ImplementationReport::doubt_of(cause), '\n', view.proofs(cause)),
                      place_in(repository, results.cases[first].place)});
  }

  // A problem, an unexpected pass or a run cut short fails the run with no rule to blame.
  const VerdictCounts& counted = view.summary.counted;
  const bool has_other_fault = view.has_problem() || counted.unexpected + counted.unrun > 0;
  const Annotation overview{describe_run(results), view.overview()};
  if (has_other_fault) errors.push_back(overview);

  std::string text = workflow_errors(std::move(errors));
  if (!has_other_fault) text += workflow_command("notice", overview);
  if (const std::string optional = view.optional_differences(); !optional.empty()) {
    text += workflow_command("notice", {"Optional cases that differ", "They count only under --strict: " + optional});
  }
  return text;
}

std::string annotate_class(const Results& results) {
  const ClassReport all(results);
  std::string overview = all.headline();
  for (const auto& [rule, count] : all.most_broken)
    overview += concat("\nBroken by ", count, ": ", rule_heading(*rule));

  std::vector<Annotation> errors;
  for (const ImplementationReport& member : all.members) {
    if (!member.summary.passes) errors.push_back({member.implementation.name, member.overview()});
  }
  return workflow_command("notice", {describe_run(results), overview}) + workflow_errors(std::move(errors));
}

}  // namespace

std::string github_report(const Results& results, const ReportOptions& options) {
  if (results.implementations.size() > 1) return annotate_class(results);
  return annotate_one(ImplementationReport(results, results.implementations.front()), options.repository);
}

}  // namespace assay
