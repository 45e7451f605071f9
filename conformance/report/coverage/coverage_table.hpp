#pragma once

#include "conformance/results/coverage.hpp"

namespace assay {

/// The table that the terminal, Markdown and HTML show alike: tests by kind, obligations met, and what passes.
struct CoverageTable {
  struct Row {
    std::string id;
    std::string title;  ///< Markdown.
    Words cells;
    bool has_gap = false;
  };

  /// A row for each rule, or for each chapter, and a last one for all.
  CoverageTable(const Coverage& coverage, bool by_chapter);

  Words head;  ///< Of the cells.
  std::vector<Row> rows;
};

/// "3 valid, 2 static; mine passes 4 of 5 (3/3 valid, 1/2 static)".
std::string describe_tests(const Coverage& coverage, const TestCounts& counts);

}  // namespace assay
