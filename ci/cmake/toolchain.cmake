set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# Designated initialisers leave out members on purpose.
add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
if(ASSAY_WERROR)
  add_compile_options(-Werror)
endif()

# With no build type, each target is optimised as far as its job repays, which keeps a cold build short.
function(assay_optimise target level)
  # Sanitized code is slow to optimise, which only the references and the TOML reader repay.
  if(ASSAY_SANITIZE AND target MATCHES "^(reference_.*|conformance_common)$")
    set(level 1)
  elseif(ASSAY_SANITIZE)
    set(level 0)
  endif()
  if(NOT CMAKE_BUILD_TYPE)
    target_compile_options(${target} PRIVATE -O${level})
  endif()
endfunction()

if(ASSAY_SANITIZE)
  add_compile_options(-gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
  # Clang 19 warns wrongly of `this` in a generic lambda, and of what libstdc++ 12's stable_sort calls.
  add_compile_options(-Wno-unused-lambda-capture -Wno-deprecated-declarations)
endif()
