#pragma once

#include <set>
#include <unordered_set>

#include "conformance/layout/test_folder.hpp"

namespace assay {

/// Gives a test the files of its suite that it needs: those that its text or its steps
/// name, and those that these name in turn. Threads may share it.
class Neighbourhood {
 public:
  /// No test gets one of the `withheld` files, which hold expectations.
  Neighbourhood(const TestFolder& folder, const Layout& layout, Words endings,
                std::unordered_set<std::string> withheld);

  /// Where a file of the suite lies in a case's folder.
  std::string place_of(const std::string& file) const;

  void furnish(const std::string& file, Input& input) const;

  /// Null if the layout has none.
  const std::shared_ptr<const std::map<std::string, Path>>& support() const { return support_; }

 private:
  void add_named(std::string_view text, const std::string& folder, std::set<std::string>& found) const;
  void add(const std::string& file, std::set<std::string>& found) const;

  const TestFolder& folder_;
  std::string top_name_;
  Words endings_;
  std::unordered_set<std::string> withheld_;
  std::shared_ptr<const std::map<std::string, Path>> support_;
  std::optional<Pattern> mentions_;
  std::unordered_set<std::string_view> names_;  // Of all the files, up to their first dots.
};

}  // namespace assay
