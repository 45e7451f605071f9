assay_program(assay fuzz_cli)

# The program finds the languages in ../share/assay, here as in an installed tree.
foreach(folder spec conformance/suites)
  cmake_path(GET folder PARENT_PATH parent)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/assay/${parent}")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/share/assay/${folder}" SYMBOLIC)
endforeach()

# libarchive needs a UTF-8 locale to read the names in a zip, and a system without glibc has none that we can load.
if(EXISTS /usr/lib/locale/C.utf8/LC_CTYPE)
  file(COPY /usr/lib/locale/C.utf8/LC_CTYPE DESTINATION "${PROJECT_BINARY_DIR}/share/assay/locale/C.utf8")
endif()
