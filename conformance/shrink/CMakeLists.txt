assay_library(conformance_shrink OPTIMISE 2 PUBLIC conformance_run)
