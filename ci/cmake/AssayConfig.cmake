# What find_package(Assay) and FetchContent give: the targets Assay::assay and Assay::assay-ref, and assay_add_suite().
cmake_policy(VERSION 3.16...3.25)

foreach(_assay_program assay assay-ref)
  if(NOT TARGET Assay::${_assay_program})
    get_filename_component(_assay_path "${CMAKE_CURRENT_LIST_DIR}/../../../bin/${_assay_program}" ABSOLUTE)
    add_executable(Assay::${_assay_program} IMPORTED)
    set_target_properties(Assay::${_assay_program} PROPERTIES IMPORTED_LOCATION "${_assay_path}")
  endif()
endforeach()
unset(_assay_path)

# assay_add_suite(NAME name LANGUAGE language [STAGE stage] [DIALECT dialect] [STRICT] [PROFILE profile]
#                 [BASELINE file] [TIMEOUT seconds] [JOBS n] [RULES id...] [GROUPS id...] [CASES path...]
#                 [REPORTS format=file...] [OPTIONS word...] COMMAND target-or-program [argument...])
#
# Adds a test that calls `assay run`. Paths are relative to the source folder, and those of reports to the build folder.
function(assay_add_suite)
  set(single_flags STAGE DIALECT PROFILE BASELINE TIMEOUT JOBS)
  cmake_parse_arguments(PARSE_ARGV 0 arg "STRICT" "NAME;LANGUAGE;${single_flags}"
                        "RULES;GROUPS;CASES;REPORTS;OPTIONS;COMMAND")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "assay_add_suite: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "assay_add_suite: no value follows ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  foreach(keyword NAME LANGUAGE COMMAND)
    if(NOT DEFINED arg_${keyword})
      message(FATAL_ERROR "assay_add_suite: ${keyword} is missing")
    endif()
  endforeach()

  set(flags "")
  foreach(keyword IN LISTS single_flags)
    if(DEFINED arg_${keyword})
      string(TOLOWER "--${keyword}" flag)
      list(APPEND flags "${flag}" "${arg_${keyword}}")
    endif()
  endforeach()
  if(arg_STRICT)
    list(APPEND flags --strict)
  endif()
  list(TRANSFORM arg_RULES PREPEND --rule=)
  list(TRANSFORM arg_GROUPS PREPEND --group=)
  list(TRANSFORM arg_CASES PREPEND --cases=)
  foreach(report IN LISTS arg_REPORTS)
    if(report MATCHES "^([^=]+)=([^/$-].*)$")
      set(report "${CMAKE_MATCH_1}=${CMAKE_CURRENT_BINARY_DIR}/${CMAKE_MATCH_2}")
    endif()
    list(APPEND flags --report "${report}")
  endforeach()

  # Decided when the build is generated, so that the target may be defined later. list() would split a word at ";".
  if(arg_COMMAND MATCHES "^([A-Za-z0-9_.+:-]+)(;.*)?$")
    set(is_target "$<TARGET_EXISTS:${CMAKE_MATCH_1}>")
    set(arg_COMMAND "$<${is_target}:$<TARGET_FILE:${CMAKE_MATCH_1}>>$<$<NOT:${is_target}>:${CMAKE_MATCH_1}>${CMAKE_MATCH_2}")
  endif()

  add_test(NAME "${arg_NAME}" WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
           COMMAND Assay::assay run "${arg_LANGUAGE}" ${flags} ${arg_RULES} ${arg_GROUPS} ${arg_CASES} ${arg_OPTIONS}
                   -- ${arg_COMMAND})
  set_tests_properties("${arg_NAME}" PROPERTIES LABELS assay)
  if(DEFINED arg_JOBS)
    set_tests_properties("${arg_NAME}" PROPERTIES PROCESSORS "${arg_JOBS}")
  endif()
endfunction()
