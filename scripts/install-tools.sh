#!/usr/bin/env bash
# Installs whichever of the tools that the tests use are missing, from Debian's packages.
set -euo pipefail

packages=(g++ make ccache git verilator iverilog yosys opensta qflow-tech-osu018 nextpnr-ice40 fpga-icestorm)

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so install these yourself: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)
  [[ $status == installed ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"
