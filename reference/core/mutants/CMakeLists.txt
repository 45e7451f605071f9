assay_library(mutants_core OPTIMISE 0 PUBLIC reference_core)
