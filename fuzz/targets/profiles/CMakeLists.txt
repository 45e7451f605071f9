assay_fuzz_target(profiles LINK conformance_cause)
assay_use_folder(fuzz-profiles)
