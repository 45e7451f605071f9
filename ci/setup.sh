# shellcheck shell=bash
# Sourced by the scripts beside it: installs packages and builds. It writes to standard error only.
set -euo pipefail

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

build_packages=(g++ cmake ninja-build pkg-config libboost1.81-dev libcli11-dev libfmt-dev libtomlplusplus-dev
  nlohmann-json3-dev libpugixml-dev libkainjow-mustache-dev libcmark-gfm-dev libcmark-gfm-extensions-dev libre2-dev
  libdtl-dev bubblewrap)
unit_test_packages=(libboost-test1.81-dev librapidcheck-dev)
wanted_packages=()

is_debian_12() {
  grep -qsx 'ID=debian' /etc/os-release && grep -qsx 'VERSION_ID="12"' /etc/os-release
}

list_packages() {
  echo "These Debian 12 packages, or their equivalents on this system, are needed: ${wanted_packages[*]}" >&2
}

# install_packages PACKAGE...: on Debian 12, installs those that are missing. Elsewhere a failed build lists them.
install_packages() {
  wanted_packages+=("$@")
  is_debian_12 || return 0

  local installed package missing=() as_root=()
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  echo "Installing missing packages with apt-get: ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  if ! { "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } >&2 </dev/null; then
    echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
    exit 2
  fi
}

# configure FOLDER [CMAKE OPTION...]: quiet unless it fails.
configure() {
  local folder=$root/$1 log generator=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
  if ! log=$(cmake -S "$root" -B "$folder" "${generator[@]}" "$@" 2>&1); then
    echo "$log" >&2
    rm -f "$folder/CMakeCache.txt"
    list_packages
    exit 2
  fi
}

# build FOLDER TARGET...: quiet when there is nothing to do. Two callers take turns.
build() {
  local folder=$root/$1
  shift
  if ! flock "$folder" cmake --build "$folder" --parallel "$(nproc)" --target "$@" </dev/null |
    sed --unbuffered -E '/no work to do|Re-checking globbed|Built target/d' >&2; then
    is_debian_12 || list_packages
    exit 2
  fi
}

# The build that tests run on. ASSAY_WERROR=ON, as CI sets it, turns warnings into errors.
build_with_tests() {
  install_packages "${build_packages[@]}" "${unit_test_packages[@]}"
  configure build -DASSAY_TESTS=ON "-DASSAY_WERROR=${ASSAY_WERROR:-OFF}"
  build build "$@"
}

build_programs() {
  install_packages "${build_packages[@]}"
  [[ -f $root/build/CMakeCache.txt ]] || configure build
  build build assay assay-ref
}

# configure_with_clang FOLDER [CMAKE OPTION...]: Debian's default Clang 14 cannot compile this standard library.
configure_with_clang() {
  install_packages "${build_packages[@]}" "${unit_test_packages[@]}" clang-19
  configure "$@" -DCMAKE_CXX_COMPILER=clang++-19 -DASSAY_TESTS=ON
}
