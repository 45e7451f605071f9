#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "conformance/common/descriptor.hpp"
#include "conformance/grade/submission.hpp"
#include "conformance/report/common/format.hpp"
#include "conformance/results/results_json.hpp"

namespace assay {

/// The folder of a class's reports, and of the finished work that lets a run resume. Submissions go by their indexes.
class Gradebook {
 public:
  /// `run` has the rules and cases, and `selection` the flags that chose them. It and `submissions` must outlive this.
  /// With `fresh`, no earlier work on these submissions counts from now on. A folder with other files in it is an
  /// Error, and so are one that another run is using, and one whose grades this run would lose.
  Gradebook(Path folder, const Results& run, std::string selection, const std::vector<Submission>& submissions,
            bool fresh);

  /// Whether a gradebook in `folder` may write `file`. Both are absolute and normal.
  static bool writes(const Path& folder, const Path& file);

  /// The results that the folder held before this run, if any.
  const std::optional<Results>& earlier() const { return earlier_; }

  /// The rows of students who were graded before, and are not in this run.
  const std::vector<Implementation>& kept() const { return kept_; }

  /// A submission's result from an earlier run, if nothing that it depends on has changed.
  std::optional<Implementation> recall(std::size_t index, const std::string& fingerprint) const;

  /// Its last result on these cases, whatever has changed since.
  std::optional<Implementation> recall_any(std::size_t index) const { return read_memory(stems_[index]).graded; }

  /// An empty fingerprint is never recalled.
  void remember(std::size_t index, const std::string& fingerprint, const Implementation& graded) const;

  /// `results` has the rows of this run, and then the kept ones.
  /// Writes all that can be, even if some cannot. An unfinished row leaves its earlier feedback page as it is.
  void write_reports(const Results& results) const;

 private:
  using Owners = std::map<std::string, std::string>;  // From a file's stem to its submission's path.

  void open_register(bool fresh);
  void check_same_selection(const std::optional<std::string>& earlier_selection) const;
  void keep_others(const Owners& owners);
  std::string stem_for(const Submission& submission, const Owners& owners) const;
  std::string owner_name(const Submission& submission) const;
  SavedWork read_memory(const std::string& stem) const;
  Path memory_of(const std::string& stem) const;
  Path page_of(const std::string& stem) const;

  Path folder_;
  const Results& run_;
  const std::vector<Submission>& submissions_;
  Descriptor lock_;
  Words stems_;
  std::size_t generation_ = 0;
  std::string selection_;
  std::optional<Results> earlier_;
  std::vector<Implementation> kept_;
  Words kept_stems_;
};

}  // namespace assay
