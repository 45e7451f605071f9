# shellcheck shell=bash
# Sourced by the scripts beside it: installs packages and builds. It writes to standard error only.
set -euo pipefail

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# 12 or 13, and empty on any other system.
debian=
if grep -qsx 'ID=debian' /etc/os-release; then debian=$(sed -En 's/^VERSION_ID="(12|13)"$/\1/p' /etc/os-release); fi

# Debian 12's default Boost is too old.
boost=
[[ $debian != 12 ]] || boost=1.81

build_packages=(g++ cmake ninja-build pkg-config "libboost$boost-dev" libfmt-dev libtomlplusplus-dev
  nlohmann-json3-dev libpugixml-dev libkainjow-mustache-dev libcmark-gfm-dev libcmark-gfm-extensions-dev libre2-dev
  libarchive-dev libseccomp-dev libyaml-dev libutf8proc-dev libcereal-dev libdtl-dev bubblewrap)
# What libarchive needs in a static link.
build_packages+=(libacl1-dev libbz2-dev liblz4-dev liblzma-dev libzstd-dev nettle-dev zlib1g-dev)
unit_test_packages=("libboost-test$boost-dev" librapidcheck-dev)
wanted_packages=()

# Debian has the static libraries, so there the tests run on the very programs that are packaged.
static=${ASSAY_STATIC:-$([[ $debian ]] && echo ON || echo OFF)}

refuse() {
  echo "ci/${0##*/}: $1" >&2
  exit 2
}

list_packages() {
  echo "These Debian packages, or their equivalents on this system, are needed: ${wanted_packages[*]}" >&2
}

# install_packages PACKAGE...: on Debian, installs those that are missing. Elsewhere a failed build lists them.
install_packages() {
  wanted_packages+=("$@")
  [[ $debian ]] || return 0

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

# configure FOLDER [CMAKE OPTION...]: quiet unless it fails. Two callers take turns.
configure() {
  local folder=$root/$1 log generator=()
  shift
  [[ -f $folder/CMakeCache.txt ]] || generator=(-G Ninja -DCMAKE_UNITY_BUILD=ON)
  mkdir -p "$folder"
  if ! log=$(flock "$folder" cmake -S "$root" -B "$folder" "${generator[@]}" "$@" 2>&1); then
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
    [[ $debian ]] || list_packages
    exit 2
  fi
}

# The build that tests run on. ASSAY_WERROR=ON, as CI sets it, turns warnings into errors.
build_with_tests() {
  install_packages "${build_packages[@]}" "${unit_test_packages[@]}"
  configure build -DASSAY_TESTS=ON "-DASSAY_STATIC=$static" "-DASSAY_WERROR=${ASSAY_WERROR:-OFF}"
  build build "$@"
}

build_programs() {
  install_packages "${build_packages[@]}"
  [[ -f $root/build/CMakeCache.txt ]] || configure build "-DASSAY_STATIC=$static"
  build build assay assay-ref
}

# configure_with_clang FOLDER [CMAKE OPTION...]: Debian 12's default Clang 14 cannot compile this standard library.
configure_with_clang() {
  install_packages "${build_packages[@]}" "${unit_test_packages[@]}" clang-19
  configure "$@" -DCMAKE_CXX_COMPILER=clang++-19 -DASSAY_TESTS=ON
}
