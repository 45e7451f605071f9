assay_library(reference_core OPTIMISE 2)
add_subdirectory(mutants)
add_subdirectory(generator)
