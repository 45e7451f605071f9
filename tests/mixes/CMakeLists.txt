assay_program(assay-mixes conformance_builtin conformance_coverage)
target_compile_definitions(assay-mixes PRIVATE ASSAY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
