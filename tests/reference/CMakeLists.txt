add_subdirectory(core)
assay_add_language_folders()
