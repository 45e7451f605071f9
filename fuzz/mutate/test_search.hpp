#pragma once

#include "fuzz/corpus/corpus_source.hpp"
#include "fuzz/mutate/suite_runner.hpp"

namespace assay::fuzz {

/// A program with what the reference does on it.
struct NewTest {
  Prediction prediction;
  std::optional<std::size_t> mutant;  ///< The one that it was written for.
};

struct SearchOptions {
  std::uint64_t seed = 0;
  std::size_t jobs = 1;
  /// These are tried first. If any survivor can be told from the reference, some are kept as tests too: they catch the
  /// mistakes that no small change to the source makes, such as another way to round.
  std::vector<Prediction> operator_tests;
  std::function<bool(std::size_t programs)> should_stop;  ///< Any thread may call it.
  std::function<void(const NewTest&)> on_test;            ///< The tests are numbered in the order of these calls.
};

/// Looks for programs that tell the surviving mutants from the reference, and notes them in `mutants`. It ends when
/// told to, or once it has long found nothing. Returns the number of programs that it tried.
std::size_t search_for_tests(std::vector<TestedMutant>& mutants, const Workspace& workspace, CorpusSource& source,
                             const Oracle& oracle, const Suite& suite, const Setting& setting,
                             const SearchOptions& options);

}  // namespace assay::fuzz
