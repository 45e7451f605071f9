# Inside another project, Assay is a tool that shares no code with it. So it leaves aside the flags that the project
# sets for its own code, such as -Werror, a sanitizer or a debug build's. Those in the cache are the user's, and stay.
foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES LINK_DIRECTORIES LINK_LIBRARIES LINK_OPTIONS)
  set_property(DIRECTORY PROPERTY ${property} "")
endforeach()
unset(CMAKE_CXX_FLAGS)
unset(CMAKE_EXE_LINKER_FLAGS)

foreach(configuration IN LISTS CMAKE_BUILD_TYPE CMAKE_CONFIGURATION_TYPES)
  string(TOUPPER "${configuration}" configuration)
  set(CMAKE_CXX_FLAGS_${configuration} "")
  set(CMAKE_EXE_LINKER_FLAGS_${configuration} "")
  unset(CMAKE_RUNTIME_OUTPUT_DIRECTORY_${configuration})
endforeach()

foreach(setting COMPILE_WARNING_AS_ERROR CXX_CLANG_TIDY CXX_CPPCHECK CXX_INCLUDE_WHAT_YOU_USE INTERPROCEDURAL_OPTIMIZATION)
  set(CMAKE_${setting} "")
endforeach()

set(CMAKE_UNITY_BUILD ON)
