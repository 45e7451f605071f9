assay_library(conformance_process OPTIMISE 2 PUBLIC conformance_common PRIVATE PkgConfig::seccomp)
target_include_directories(conformance_process SYSTEM PRIVATE "${CEREAL_HEADER}")
