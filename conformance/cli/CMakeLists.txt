assay_program(assay CLI11::CLI11 conformance_builtin conformance_coverage conformance_grade conformance_report fuzz_loop)
target_compile_definitions(assay PRIVATE ASSAY_VERSION="${PROJECT_VERSION}")

# The program finds the languages in ../share/assay, here as in an installed tree.
foreach(folder spec conformance/suites)
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/assay/${parent}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/share/assay/${folder}" SYMBOLIC)
endforeach()
