#include "conformance/grade/class_summary.hpp"

#include "conformance/grade/class_run.hpp"
#include "conformance/report/class/class_report.hpp"
#include "conformance/report/common/layout.hpp"
#include "conformance/results/students_view.hpp"

namespace assay {

std::string closing_lines(const Results& results, const Gradebook& book, const ClosingOptions& options) {
  constexpr std::size_t most_changes = 8;
  std::string text;
  if (results.implementations.size() == book.kept().size() + 1) {  // The report on one submission has none of this.
    const Results shown = options.withholds_hidden ? without_hidden(results) : results;
    const ClassReport all(shown);
    text += concat(all.members.front().implementation.lacks_mark()
                       ? "No mark yet"
                       : describe_points(all.members.front().scorecard().total()),
                   ". ", all.describe_tests(), '\n');
    for (const std::string& line : all.doubts(3)) text += concat("Check: ", line, '\n');
  }
  if (options.keeps_weights)
    text +=
        "No --weights were given, so those of the earlier run still hold. A file with only `format = 1` drops "
        "them.\n";
  if (book.earlier() && book.earlier()->scoring != results.scoring)
    text += concat("The earlier run had --score ", scorings.of(book.earlier()->scoring), ".\n");
  if (!book.kept().empty())
    text += concat("The rows of ", count_of(book.kept().size(), "other submission"), " are kept from earlier runs.\n");
  if (book.earlier()) {
    const Words changes = changed_marks(results, *book.earlier());
    text += changes.empty() ? "No mark has changed.\n"
                            : wrapped(concat("Marks that have changed: ",
                                             some_of(changes, options.is_verbose ? changes.size() : most_changes), '.'),
                                      2);
  }
  const bool is_unfinished = std::ranges::any_of(results.implementations, &Implementation::unfinished);
  return concat(text, "Reports: ", printable((options.out / "index.html").string()),
                !is_unfinished ? ""
                               : (options.is_fresh ? ". To resume this run, give the same command without --fresh."
                                                   : ". The same command resumes this run."),
                '\n');
}

}  // namespace assay
