assay_library(conformance_process OPTIMISE 2 PUBLIC conformance_common PRIVATE PkgConfig::seccomp)
