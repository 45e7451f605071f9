assay_library(reference_textjedi OPTIMISE 2 PUBLIC reference_core PRIVATE Boost::headers)
add_subdirectory(mutants)
add_subdirectory(generator)
