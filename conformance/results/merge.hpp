#pragma once

#include <string>
#include <utility>
#include <vector>

#include "conformance/results/results.hpp"

namespace assay {

struct SavedResults {
  std::string file_name;
  Results results;
};

/// Joins shards into whole runs, and whole runs of different implementations into one set of results, with no causes
/// yet. A missing or repeated shard is an Error, and so are runs of different cases.
Results merge(std::vector<SavedResults> parts);

}  // namespace assay
