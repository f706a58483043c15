#!/usr/bin/env bash
# Installs whichever of the tools that the tests use are missing, from Debian's packages.
set -euo pipefail

packages=(g++ make ccache git verilator iverilog yosys opensta qflow-tech-osu018 nextpnr-ice40 fpga-icestorm)
# For scripts/with-slurm.sh, which starts daemons of its own.
services=(munge slurmctld slurmd)
packages+=("${services[@]}" slurm-client libnss-wrapper iproute2)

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

# Debian starts a service as it installs it, unless this file forbids that.
policy=/usr/sbin/policy-rc.d
if [[ ! -e $policy ]]; then
  trap '"${as_root[@]}" rm -f "$policy"' EXIT
  printf '#!/bin/sh\nexit 101\n' | "${as_root[@]}" tee "$policy" >/dev/null
  "${as_root[@]}" chmod 755 "$policy"
fi

"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
  apt-get install -y -qq --no-install-recommends "${missing[@]}"

# Nor shall they start at boot. One that was installed before is left as it is.
for service in "${services[@]}"; do
  [[ " ${missing[*]} " == *" $service "* ]] || continue
  "${as_root[@]}" update-rc.d "$service" disable
done
