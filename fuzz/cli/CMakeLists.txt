assay_library(fuzz_cli PUBLIC conformance_cli PRIVATE fuzz_mutate)
