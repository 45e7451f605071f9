#pragma once

#include <cstddef>
#include <functional>

namespace assay {

/// The cores that this process may use.
std::size_t available_cores();

/// Calls `work` with each index below `count`, on up to `jobs` threads. The first exception ends it, and is rethrown.
void parallel_for(std::size_t count, std::size_t jobs, const std::function<void(std::size_t)>& work);

}  // namespace assay
