assay_program(assay-mutant conformance_builtin)
