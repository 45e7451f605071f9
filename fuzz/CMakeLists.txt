add_subdirectory(generators)
add_subdirectory(reducer)
add_subdirectory(loop)
