assay_library(reference_quby PUBLIC reference_core PRIVATE Boost::headers)
add_subdirectory(mutants)
add_subdirectory(generator)
