add_subdirectory(reducer)
add_subdirectory(loop)

if(ASSAY_SANITIZE)
  add_subdirectory(targets)
endif()
