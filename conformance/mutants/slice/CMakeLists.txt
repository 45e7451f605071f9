assay_library(mutants_slice OPTIMISE 0 PUBLIC mutants_core PRIVATE reference_slice)
