# shellcheck shell=bash disable=SC2154
# Part of bench/run: scheduling, on a store that is slow enough for two cores to fill many slots.

# paced SLOTS JAVA_OPTIONS FILE COMMAND...
paced() {
  local slots=$1 options=$2 file=$3 rows
  shift 3
  rows=$(BYTEMILL_CLASSPATH=$root/bench/target/bench.jar BYTEMILL_JAVA_OPTS="-Xmx2g $options" \
    bytemill "$@" "pace://store/$file" --master "local[$slots]" --split-size 4M --summary paced.json \
    --conf fs.pace.impl=dev.bytemill.bench.PacedStore 2>paced.log | wc -l)
  awk -v job="\`$file\` | \`$*\` | $slots" -v slots="$slots" -v rows="$rows" \
    -v rss="$(grep -o '"driver":[0-9]*' paced.json | cut -d: -f2)" \
    '/^served/ { printf "| %s | %.1f | %.2f | %.0f%% | %d | %d |\n", job, $3, $2 / 2^30, 100 * $4 / $3 / slots, rows, rss / 2^20 }' \
    paced.log
}

run_paced() {
  echo '| File | Command | Slots | Seconds | GiB read | Busy | Rows | Memory (MiB) |'
  echo '|---|---|--:|--:|--:|--:|--:|--:|'
  paced 64 '' even search -t K
  paced 64 '' slow search -t K
  paced 64 '' slow count -l
  paced 64 '' slow stats
  paced 64 '' bursts search -t K
  paced 64 '' bursts search -t K --context 8
  paced 64 '' many search -t K --max-count 1
  paced 64 '' tree checksum
  # Ten times the partitions of the first row, each served ten times as fast.
  paced 64 '-Dpace.gib=80 -Dpace.mib=80' even search -t K
  # Tasks of 8 s, so that two cores can start and read for 1,000 slots.
  paced 1000 '-Dpace.gib=40 -Dpace.mib=0.5' even search -t K
}
