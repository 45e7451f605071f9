assay_unit_tests()
