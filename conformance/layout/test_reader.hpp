#pragma once

#include "conformance/layout/line_reader.hpp"
#include "conformance/layout/neighbours.hpp"
#include "conformance/layout/partners.hpp"
#include "conformance/layout/path_reader.hpp"
#include "conformance/suite/suite.hpp"

namespace assay {

/// What came of one program and its partners.
struct ReadTest {
  Suite cases;                 ///< One for each stage and each run. Their rules may be empty.
  bool is_stated = false;      ///< Whether the suite says what it must do.
  std::string skipped;         ///< Why it is left out, if it says so itself.
  std::size_t flag_count = 0;  ///< How many of its arguments are flags that a milestone may replace.
  std::string lacks;           ///< If its cases expect nothing yet: what is missing.
};

/// Turns a test's files into cases. Threads may share it.
class TestReader {
 public:
  TestReader(const Layout& layout, const Language& language, const TestFolder& folder,
             const Neighbourhood& neighbourhood)
      : layout_(layout),
        language_(language),
        folder_(folder),
        neighbourhood_(neighbourhood),
        lines_(layout),
        paths_(layout, folder.top()) {}

  ReadTest read(const TestFiles& files) const;

  const LineReader& lines() const { return lines_; }
  const std::vector<Path>& table_files() const { return paths_.table_files(); }

 private:
  std::vector<Draft> drafts_of(const TestFiles& files, const std::string& program, const Stage& stage,
                               const std::string& dialect) const;
  Claim claim_of(const Draft& draft) const {
    return {draft.obligation, draft.optional, expectations_of(draft, layout_)};
  }
  void put_print_first(CaseDefinition& definition) const;

  const Layout& layout_;
  const Language& language_;
  const TestFolder& folder_;
  const Neighbourhood& neighbourhood_;
  LineReader lines_;
  PathReader paths_;
};

}  // namespace assay
