assay_library(reference_slice OPTIMISE 2 PUBLIC reference_core PRIVATE Boost::headers)
