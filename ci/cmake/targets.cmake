# Gives a target the sources of the current folder, and makes that folder includable by its path from the root.
# The path leads through a link that only the target and its users see, so a wrong-way include fails to build.
function(assay_use_folder target)
  file(GLOB sources CONFIGURE_DEPENDS "*.cpp")
  target_sources(${target} PRIVATE ${sources})

  file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
  set(include_root "${PROJECT_BINARY_DIR}/include/${target}")
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY "${include_root}/${parent}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${include_root}/${folder}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "${include_root}")
  set_target_properties(${target} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# A folder may use only those that were added before it. So fuzz/ uses conformance/, which uses reference/.
function(assay_check_direction target)
  foreach(library IN LISTS ARGN)
    if(NOT TARGET ${library})
      message(FATAL_ERROR "${target} cannot use ${library}: that comes later, or does not exist")
    endif()
  endforeach()
endfunction()

# assay_library(NAME [OPTIMISE 0|1|2] [PUBLIC libraries...] [PRIVATE libraries...]): the current folder as a library.
function(assay_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OPTIMISE" "PUBLIC;PRIVATE")
  assay_check_direction(${name} ${arg_PUBLIC} ${arg_PRIVATE})
  add_library(${name} STATIC)
  assay_use_folder(${name})
  target_link_libraries(${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  if(NOT DEFINED arg_OPTIMISE)
    set(arg_OPTIMISE 1)
  endif()
  assay_optimise(${name} ${arg_OPTIMISE})
endfunction()

# assay_program(NAME libraries...): the current folder as an executable.
function(assay_program name)
  assay_check_direction(${name} ${ARGN})
  add_executable(${name})
  assay_use_folder(${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  assay_optimise(${name} 1)
endfunction()

include(CheckCXXSourceCompiles)
include(CheckLinkerFlag)

# A program that is started once a case needs this: the dynamic loader would take longer than the case does.
# Unless ASSAY_STATIC insists, it does nothing on a system with no static C library.
function(assay_link_statically target)
  check_linker_flag(CXX -static ASSAY_CAN_LINK_STATICALLY)
  # After a plain -static, the first exception sorts all the unwinding tables, which doubles the time of a faulty case.
  set(CMAKE_REQUIRED_LINK_OPTIONS -static-pie)
  check_cxx_source_compiles("static_assert(__PIE__); int main() { throw 0; }" ASSAY_CAN_LINK_STATIC_PIE)
  if(ASSAY_SANITIZE)
    return()
  elseif(ASSAY_CAN_LINK_STATIC_PIE)
    target_link_options(${target} PRIVATE -static-pie)
  elseif(ASSAY_CAN_LINK_STATICALLY OR ASSAY_STATIC)
    target_link_options(${target} PRIVATE -static)
  endif()
endfunction()

# Sets `out` to `template` repeated for each built-in language, with <language> replaced by its name.
function(assay_for_each_language out template)
  set(text "")
  foreach(language IN LISTS built_in_languages)
    string(REPLACE "<language>" "${language}" piece "${template}")
    string(APPEND text "${piece}")
  endforeach()
  set(${out} "${text}" PARENT_SCOPE)
endfunction()

# Adds the subfolder of each built-in language.
function(assay_add_language_folders)
  foreach(language IN LISTS built_in_languages)
    if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${language}/CMakeLists.txt")
      add_subdirectory(${language})
    endif()
  endforeach()
endfunction()
