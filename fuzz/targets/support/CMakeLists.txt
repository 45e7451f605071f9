assay_library(targets_support PUBLIC conformance_suite)
target_compile_definitions(targets_support PRIVATE ASSAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
