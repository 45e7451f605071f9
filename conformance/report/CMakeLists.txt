assay_library(conformance_report OPTIMISE 0
              PUBLIC conformance_results
              PRIVATE nlohmann_json::nlohmann_json pugixml::pugixml PkgConfig::cmark_gfm)

# The files in pages/ become string constants, so that the program needs none of them to run.
file(GLOB pages CONFIGURE_DEPENDS "pages/*")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages})
set(page_entries "")
foreach(page IN LISTS pages)
  cmake_path(GET page FILENAME page_name)
  file(READ "${page}" page_text)
  string(APPEND page_entries "    {\"${page_name}\", R\"embedded(${page_text})embedded\"},\n")
endforeach()
file(SHA256 "${CMAKE_CURRENT_SOURCE_DIR}/pages/style.css" style_sha256)
configure_file(embedded_pages.hpp.in generated/embedded_pages.hpp @ONLY)
target_include_directories(conformance_report PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
target_include_directories(conformance_report SYSTEM PRIVATE "${MUSTACHE_HEADER}" "${DTL_HEADER}")

# dtl assigns to a member in a const function that nothing calls, which Clang 19 refuses as soon as it parses it.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  set_source_files_properties(diff.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS
                              "-fdelayed-template-parsing;-Wno-delayed-template-parsing-in-cxx20")
endif()
