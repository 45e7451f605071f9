assay_library(test_support OPTIMISE 0 PUBLIC reference_core Boost::unit_test_framework rapidcheck)
target_compile_definitions(test_support PUBLIC ASSAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
