find_package(Boost 1.81 REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(archive REQUIRED IMPORTED_TARGET libarchive)
pkg_check_modules(cmark_gfm REQUIRED IMPORTED_TARGET libcmark-gfm)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
pkg_check_modules(seccomp REQUIRED IMPORTED_TARGET libseccomp)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(yaml REQUIRED IMPORTED_TARGET yaml-0.1)

# These are headers alone.
find_path(CEREAL_HEADER cereal/cereal.hpp REQUIRED)
find_path(DTL_HEADER dtl/dtl.hpp REQUIRED)
find_path(MUSTACHE_HEADER kainjow/mustache.hpp REQUIRED)

if(ASSAY_STATIC)
  include("${CMAKE_CURRENT_LIST_DIR}/static_libraries.cmake")
else()
  # A project that has fetched Assay may have its own copy of these.
  foreach(package fmt pugixml tomlplusplus)
    if(NOT TARGET ${package}::${package})
      find_package(${package} REQUIRED)
    endif()
  endforeach()
endif()
