assay_library(mutants_u64 OPTIMISE 0 PUBLIC mutants_core reference_u64)

# Many of these mutants loop until their budget is gone, so this one file repays optimising.
set_source_files_properties(model.cpp PROPERTIES COMPILE_OPTIONS -O1)
