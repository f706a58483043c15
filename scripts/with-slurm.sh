#!/usr/bin/env bash
# Runs a command beside a private one-node Slurm, which SLURM_CONF names to it:
#
#   scripts/with-slurm.sh nocgen explore --vcs 1,2 --runner slurm
#
# The daemons run as the caller and listen on loopback only. Their configuration, state and key are in
# a scratch folder, and all of it goes when the command ends. Lines of SLURM_EXTRA_CONF are added.
set -euo pipefail
(($# > 0)) || { echo "usage: $0 COMMAND [ARGUMENT...]" >&2; exit 2; }
PATH=$PATH:/usr/sbin

# Not under TMPDIR: munged wants a short, plain path for its socket.
state=$(mktemp -d /tmp/nocgen-slurm-XXXXXX)
export SLURM_CONF=$state/slurm.conf
user=$(id -un)
daemons=()

fail() {
  echo "$0: $1" >&2
  tail -n 20 "$state"/*.log >&2
  exit 3
}

# Waits up to 30 s for a command to succeed.
eventually() {
  local deadline=$((SECONDS + 30))
  until "$@"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.2
  done
}

node_is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
queue_is_empty() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

stop() {
  trap '' INT TERM HUP
  if ((${#daemons[@]} == 3)); then
    scancel --user="$user" && eventually queue_is_empty || true
  fi
  # In reverse, as Slurm needs munged to the last.
  for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
    kill "${daemons[i]}" 2>/dev/null && wait "${daemons[i]}" || true
  done
  rm -rf "$state"
}
trap stop EXIT
trap 'exit 130' INT TERM HUP

# In a session of its own, so that a Ctrl-C reaches only the command. Slurm listens on the address of
# the host's name, so the daemons are told that the name is localhost.
start() {
  LD_PRELOAD=libnss_wrapper.so NSS_WRAPPER_HOSTNAME=localhost \
    setsid "$@" </dev/null >"$state/$1.log" 2>&1 &
  daemons+=($!)
}

# Below the ports that the kernel hands out by itself.
free_port() {
  local port
  while port=$(($1 + RANDOM % 5000)) && [[ -n $(ss -Htan "sport = :$port") ]]; do :; done
  echo "$port"
}

mkdir "$state/controller" "$state/node"
cat >"$SLURM_CONF" <<CONF
ClusterName=nocgen
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(free_port 20000)
SlurmdPort=$(free_port 25000)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
MailProg=/bin/true
MpiDefault=none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
KillWait=5
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=main Nodes=localhost Default=YES
${SLURM_EXTRA_CONF:-}
CONF

mungekey --create --keyfile="$state/munge.key"
# --force, as munged wants a socket that everybody can reach, and this one is the caller's alone.
start munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munged.pid" --seed-file="$state/munged.seed"
eventually test -S "$state/munge.socket" || fail "munged did not start"
start slurmctld -D
start slurmd -D -N localhost
eventually node_is_idle || fail "Slurm did not start"

addresses=$(ss -Hltunp | grep -E "pid=($(IFS='|' && echo "${daemons[*]}"))," | awk '{ print $5 }')
if grep -qv '^127\.' <<<"$addresses"; then fail "Slurm listens beyond loopback: $addresses"; fi

"$@"
