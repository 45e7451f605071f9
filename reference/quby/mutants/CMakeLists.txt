assay_library(mutants_quby OPTIMISE 0 PUBLIC mutants_core PRIVATE reference_quby)
