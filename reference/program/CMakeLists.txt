assay_for_each_language(includes "#include \"reference/<language>/interpreter.hpp\"\n")
assay_for_each_language(interpreters "&<language>::interpreter(), ")
configure_file(interpreters.cpp.in interpreters.cpp)

list(TRANSFORM built_in_languages PREPEND reference_ OUTPUT_VARIABLE references)
assay_program(assay-ref ${references})
target_sources(assay-ref PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/interpreters.cpp")
target_compile_definitions(assay-ref PRIVATE ASSAY_VERSION="${PROJECT_VERSION}")
assay_link_statically(assay-ref)
