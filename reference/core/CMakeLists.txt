assay_library(reference_core OPTIMISE 2)
