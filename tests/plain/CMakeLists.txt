foreach(language moss fern reed sedge)
  add_executable(${language} ${language}/${language}.cpp)
  set_target_properties(${language} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  assay_optimise(${language} 1)
endforeach()

add_subdirectory(score)
