# shellcheck shell=bash
# Part of bench/run: runs commands in turns, and prints rows of the table.

runs=${RUNS:-5}

median() {
  sort -g "$1" | awk '{ value[NR] = $1 } END { print (value[int((NR + 1) / 2)] + value[int(NR / 2) + 1]) / 2 }'
}

# Runs a command with its output in SIDE.out, and adds its seconds to SIDE.times.
timed() {
  local side=$1 start
  # Commands that write a file or a directory call it SIDE.result.
  rm -rf "$side.result"
  sync
  eval "${before_each:-}"
  start=$EPOCHREALTIME
  eval "$2" >"$side.out"
  awk "BEGIN { print $EPOCHREALTIME - $start }" >>"$side.times"
}

# row JOB PEER OURS THEIRS
row() {
  printf '| %s | %s | %.2f | %.2f | %.3g |\n' "$1" "$2" "$3" "$4" "$(awk "BEGIN { print $3 / $4 }")"
}

# race JOB PEER OURS OUR_FILTER THEIRS THEIR_FILTER
# The filters bring both outputs to one form. The first round fills the caches and is checked.
race() {
  local round
  timed ours "$3"
  timed peer "$5"
  eval "$4" <ours.out >ours.checked
  eval "$6" <peer.out >peer.checked
  if [[ ! -s ours.checked ]] || ! cmp -s ours.checked peer.checked; then
    echo "$1: the results are empty or differ; see ours.checked and peer.checked in $PWD" >&2
    exit 1
  fi
  rm ours.times peer.times
  for ((round = 0; round < runs; round++)); do
    timed ours "$3"
    timed peer "$5"
  done
  row "$1" "$2" "$(median ours.times)" "$(median peer.times)"
  rm -rf ours.* peer.*
}
