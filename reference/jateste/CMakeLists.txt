assay_library(reference_jateste OPTIMISE 1 PUBLIC reference_core PRIVATE Boost::headers)
add_subdirectory(mutants)
add_subdirectory(generator)
