#pragma once

#include "conformance/layout/test_reader.hpp"

namespace assay {

/// A folder of tests as it lies, read by a layout. Nothing is written to it.
class SuiteInPlace {
 public:
  /// `described` has what a language.toml and a spec.md say, or else nothing. A malformed test is an Error.
  SuiteInPlace(Layout layout, const Path& folder, Language described);
  SuiteInPlace(const SuiteInPlace&) = delete;
  SuiteInPlace& operator=(const SuiteInPlace&) = delete;

  struct Test {
    TestFiles files;
    ReadTest read;
  };

  const Layout& layout() const { return layout_; }
  const TestFolder& folder() const { return folder_; }
  const TestReader& reader() const { return *reader_; }
  /// With the layout's stages, dialects and milestones, and a rule for each folder that no specification has.
  const Language& language() const { return language_; }
  const std::vector<Test>& tests() const { return tests_; }

  /// How many tests have an expectation.
  std::size_t stated() const;

  /// A line for each file that is no part of a case, with the reason.
  const Words& left_out() const { return left_out_; }

  /// Whether a test belongs to a milestone, or with none to the suite as it is usually run. An unknown one is an Error.
  bool belongs(const Test& test, const std::string& milestone) const;
  Suite cases(const std::string& milestone) const;

 private:
  void describe_language(const Words& endings);
  void read_tests(std::vector<TestFiles> all);
  void file_under_rules();
  void leave_out(const Words& files, std::string_view reason);

  Layout layout_;
  TestFolder folder_;
  Language language_;
  std::optional<Neighbourhood> neighbourhood_;
  std::optional<TestReader> reader_;
  std::vector<Test> tests_;
  Words left_out_;
};

}  // namespace assay
