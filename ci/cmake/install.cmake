# The layout under the prefix is fixed, because the programs find their data from their own path.
set(CMAKE_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

install(TARGETS assay assay-ref DESTINATION bin)
foreach(language IN LISTS built_in_languages)
  install(DIRECTORY spec/${language} DESTINATION share/assay/spec)
  install(DIRECTORY conformance/suites/${language} DESTINATION share/assay/conformance/suites)
endforeach()
install(DIRECTORY spec/layouts DESTINATION share/assay/spec)
install(FILES spec/course-systems.toml spec/source-languages.toml DESTINATION share/assay/spec)
install(DIRECTORY "${PROJECT_BINARY_DIR}/share/assay/locale" DESTINATION share/assay OPTIONAL)
install(DIRECTORY docs DESTINATION share/doc/assay USE_SOURCE_PERMISSIONS)
install(FILES README.md CHANGELOG.md DESTINATION share/doc/assay OPTIONAL)

# Installs what `assay manual FORMAT` prints as FOLDER/assay[SUFFIX], and a link to it for assay-ref.
function(assay_install_manual format folder suffix)
  file(GLOB language_files CONFIGURE_DEPENDS spec/*/language.toml spec/*/spec.md spec/*/profiles/*)
  set(built "${PROJECT_BINARY_DIR}/${folder}")
  file(MAKE_DIRECTORY "${built}")
  file(CREATE_LINK "assay${suffix}" "${built}/assay-ref${suffix}" SYMBOLIC)
  add_custom_command(OUTPUT "${built}/assay${suffix}" COMMAND assay manual ${format} > "${built}/assay${suffix}"
                     DEPENDS assay ${language_files} VERBATIM)
  target_sources(manual PRIVATE "${built}/assay${suffix}")
  install(FILES "${built}/assay${suffix}" "${built}/assay-ref${suffix}" DESTINATION "${folder}")
endfunction()

add_custom_target(manual ALL)
assay_install_manual(man share/man/man1 .1)
assay_install_manual(bash share/bash-completion/completions "")

# The licences of what is compiled or linked into the programs go with them, where Debian's files say what they are.
foreach(package IN ITEMS libc6-dev libstdc++6 libboost1.81-dev libboost1.83-dev libfmt-dev libtomlplusplus-dev
                         nlohmann-json3-dev libpugixml-dev libkainjow-mustache-dev libcmark-gfm-dev libre2-dev libabsl-dev
                         libseccomp-dev libyaml-dev libutf8proc-dev libcereal-dev libdtl-dev libarchive-dev
                         libacl1-dev libbz2-dev liblz4-dev liblzma-dev libzstd-dev nettle-dev zlib1g-dev)
  if(ASSAY_STATIC AND EXISTS /usr/share/doc/${package}/copyright)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    install(FILES "${notice}" DESTINATION share/doc/assay/licences RENAME ${package}.txt)
  endif()
endforeach()

include(CMakePackageConfigHelpers)
write_basic_package_version_file(AssayConfigVersion.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES ci/cmake/AssayConfig.cmake "${PROJECT_BINARY_DIR}/AssayConfigVersion.cmake" DESTINATION share/cmake/Assay)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The Assay project")
set(CPACK_PACKAGE_DESCRIPTION "\
Assay runs a suite, keyed to each numbered rule of a language's specification,
against any implementation. It names the rules that are broken, measures rule
coverage, grades a class, and fuzzes for what the suite missed.")
set(CPACK_PACKAGE_FILE_NAME "assay-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DEPENDS bubblewrap)
if(NOT ASSAY_STATIC)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)
include(CPack)
