assay_library(mutants_u64 OPTIMISE 0 PUBLIC mutants_core reference_u64)
