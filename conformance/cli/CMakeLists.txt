assay_program(assay CLI11::CLI11 conformance_authoring conformance_builtin conformance_coverage conformance_grade conformance_report fuzz_loop)
target_compile_definitions(assay PRIVATE ASSAY_VERSION="${PROJECT_VERSION}")

file(READ completion.bash completion_script)
configure_file(completion_script.hpp.in completion_script.hpp @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS completion.bash)
target_include_directories(assay PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")

# The program finds the languages in ../share/assay, here as in an installed tree.
foreach(folder spec conformance/suites)
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/assay/${parent}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/share/assay/${folder}" SYMBOLIC)
endforeach()
