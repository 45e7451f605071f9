# Some hundreds of mutants each run the whole suite, so optimising repays its cost here.
assay_library(mutants_slice OPTIMISE 1 PUBLIC mutants_core PRIVATE reference_slice)
