#!/usr/bin/env bash
# From a fresh clone: installs what is missing, then lints, checks types and runs every test.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
npm ci
npm run lint
npm test
