assay_library(fuzz_reducer OPTIMISE 2 PUBLIC conformance_common)
