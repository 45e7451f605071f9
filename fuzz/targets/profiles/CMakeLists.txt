assay_fuzz_target(profiles LINK conformance_results)
assay_use_folder(fuzz-profiles)
