assay_library(conformance_cli
              PUBLIC conformance_builtin conformance_shrink conformance_layout conformance_watch conformance_grade report_marks
                     report_mutation
              PRIVATE conformance_authoring conformance_coverage report_coverage)
target_compile_definitions(conformance_cli PUBLIC ASSAY_VERSION="${PROJECT_VERSION}")

file(READ completion.bash completion_script)
configure_file(completion_script.hpp.in completion_script.hpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS completion.bash)
target_include_directories(conformance_cli PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
