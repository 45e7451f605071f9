assay_library(conformance_authoring OPTIMISE 0 PUBLIC conformance_layout conformance_run)

# The files in starter/ become string constants, so that the program needs none of them to run.
set(starter "${CMAKE_CURRENT_SOURCE_DIR}/starter")
file(GLOB_RECURSE starter_names CONFIGURE_DEPENDS RELATIVE "${starter}" "${starter}/*")
set(starter_entries "")
foreach(name IN LISTS starter_names)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${starter}/${name}")
  file(READ "${starter}/${name}" text)
  string(APPEND starter_entries "    {\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
configure_file(embedded_starter.hpp.in generated/embedded_starter.hpp @ONLY)
target_include_directories(conformance_authoring PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
