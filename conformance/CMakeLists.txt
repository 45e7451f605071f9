add_subdirectory(mutants)
