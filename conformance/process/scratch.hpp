#pragma once

#include <map>
#include <string>

#include "conformance/process/job.hpp"

namespace assay {

/// A job's folder: made and filled here, and removed when this goes.
class Scratch {
 public:
  Scratch(std::string path, const Job& job);
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { remove(); }

  /// Those of the job's wanted files that are plain files, each cut just past the output limit.
  std::map<std::string, std::string> wanted_files() const;

 private:
  std::string path_of(const std::string& name) const { return concat(path_, '/', name); }
  std::string beside_command(const std::string& name) const {
    return path_of(job_.working_folder.empty() ? name : concat(job_.working_folder, '/', name));
  }
  bool passes_a_link(const std::string& name) const;
  void fill() const;
  void add_origin() const;
  void link_into(const std::string& name) const;
  bool is_withheld(const std::string& name) const;
  void remove() const;

  std::string path_;
  const Job& job_;
};

}  // namespace assay
