add_subdirectory(corpus)
add_subdirectory(loop)
add_subdirectory(mutate)
add_subdirectory(cli)
add_subdirectory(program)

if(ASSAY_SANITIZE)
  add_subdirectory(targets)
endif()
