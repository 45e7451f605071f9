assay_library(fuzz_corpus OPTIMISE 1 PUBLIC conformance_oracle)
