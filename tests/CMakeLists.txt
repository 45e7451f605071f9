find_package(Boost 1.81 REQUIRED COMPONENTS unit_test_framework)
find_package(rapidcheck REQUIRED)

# assay_unit_tests(libraries...): the current folder as one Boost.Test program, named after its path.
function(assay_unit_tests)
  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}/tests" "${CMAKE_CURRENT_SOURCE_DIR}")
  string(REPLACE "/" "_" name "test_${folder}")
  add_executable(${name})
  assay_use_folder(${name})
  assay_optimise(${name} 0)
  target_link_libraries(${name} PRIVATE test_support ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  add_test(NAME ${folder} COMMAND ${name})
  set_tests_properties(${folder} PROPERTIES LABELS unit)
endfunction()

add_subdirectory(support)
add_subdirectory(reference)
add_subdirectory(conformance)
