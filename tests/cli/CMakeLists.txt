find_package(Python3 3.11 REQUIRED COMPONENTS Interpreter)

file(GLOB modules CONFIGURE_DEPENDS "test_*.py")
foreach(module IN LISTS modules)
  cmake_path(GET module STEM name)
  string(REPLACE "test_" "cli/" test "${name}")
  add_test(NAME ${test} COMMAND Python3::Interpreter -B -m unittest ${name} WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${test} PROPERTIES LABELS cli ENVIRONMENT "ASSAY_BUILD=${PROJECT_BINARY_DIR}")
endforeach()

foreach(language IN LISTS built_in_languages)
  add_test(NAME suite/${language} COMMAND assay verify ${language})
  add_test(NAME mutants/${language} COMMAND assay coverage ${language} --mutants --fail-under 100)
  # Blame must be right for at least 95% of them.
  set_tests_properties(mutants/${language} PROPERTIES FAIL_REGULAR_EXPRESSION "blamed first: [^(]*\\(([0-8]?[0-9]|9[0-4])[.%]")
endforeach()
