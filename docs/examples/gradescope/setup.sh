#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder's image.
set -euo pipefail

# What the submissions need.
apt-get update
apt-get install -y g++

cd "${AUTOGRADER:-/autograder}/source"
tar -xzf assay.tar.gz

# A damaged copy should fail now, and not for the first student.
assay/bin/ld.so --library-path assay/lib assay/bin/assay --version
