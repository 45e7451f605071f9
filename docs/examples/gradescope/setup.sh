#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder's image.
set -euo pipefail

# What the submissions need.
apt-get update
apt-get install -y g++

cd "${AUTOGRADER:-/autograder}/source"
mkdir -p assay
tar -xzf assay.tar.gz -C assay --strip-components 1 --no-same-owner

# A damaged copy should fail now, and not for the first student.
assay/bin/assay --version
