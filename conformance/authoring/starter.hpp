#pragma once

#include <string>

#include "conformance/suite/case.hpp"

namespace assay {

/// The folder of a small working language called `name`, for its author to edit. A name that cannot serve is an Error.
Files starter_files(const std::string& name);

}  // namespace assay
