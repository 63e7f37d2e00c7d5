# shellcheck shell=bash disable=SC2016,SC2034,SC2154
# Part of bench/run: what is compared with what.

cases=(search java25 cold longer tiny many hyperscan lines count stats crc blake3 digests copy files deep floor tree
  lz4 zstd sparse spark csv sql start zeros dense wildcards)

ripgrep='rg -obaN --no-mmap'
needle="'(?-u)\\x45\\x00\\x4E\\x00'"
stock='plain dev.bytemill.bench.SparkJobs'
our_offsets='cut -d: -f2'
their_offsets='cut -d: -f1'

case_search() {
  race '`search`, 4 bytes' "\`$ripgrep\`" \
    "bytemill search -x 45004E00 image.bin" "$our_offsets" "$ripgrep $needle image.bin" "$their_offsets"
}

# Ripgrep gives a file one thread, so with -j1 this stands for one file of ten times the size.
case_longer() {
  local ten
  ten=$(printf 'image.bin %.0s' {1..10})
  race 'The same, on the image ten times over' '`rg -j1`' \
    "bytemill search -x 45004E00 $ten" "$our_offsets" "$ripgrep -I -j1 $needle $ten" "$their_offsets"
}

case_many() {
  race '`search`, 1,000 patterns, 1 GiB' '`rg -f`' \
    "bytemill search --no-overlap -f patterns.txt gib.bin" "$our_offsets" \
    "$ripgrep -f patterns.regex gib.bin" "$their_offsets"
}

case_hyperscan() {
  gcc -O2 "$root/bench/hyperscan.c" -lhs -o hyperscan
  race '`search --count`, 1,000 patterns' Hyperscan \
    "bytemill search --count -f patterns.txt image.bin" "awk '{ n += \$2 } END { print n }'" \
    './hyperscan patterns.txt image.bin' cat
}

case_lines() {
  race '`count -l`' '`wc -l`' \
    "bytemill count -l image.bin" "cut -d' ' -f3" 'wc -l image.bin' "cut -d' ' -f1"
}

# In binary data, wc has its own idea of a word, so lines and bytes are compared.
case_count() {
  race '`count`, everything, 1 GiB' '`wc`, UTF-8 locale' \
    "bytemill count --format csv gib.bin" "awk -F, 'NR == 2 { print \$3, \$2 }'" \
    'wc gib.bin' "awk '{ print \$1, \$3 }'"
}

case_stats() {
  race '`stats`, 1 GiB' '`ent`' \
    "bytemill stats --format csv gib.bin" "awk -F, 'NR == 2 { printf \"%.6f %.6f\", \$8, \$5 }'" \
    'ent -t gib.bin' "awk -F, 'NR == 2 { printf \"%.6f %.6f\", \$3, \$5 }'"
}

# cksum has another polynomial, so the value is checked against one pass over a pipe.
case_crc() {
  race '`checksum`, CRC32C' '`cksum`' \
    "bytemill checksum image.bin" 'cut -c1-8' 'cksum image.bin' 'bytemill checksum - <image.bin | cut -c1-8'
}

case_blake3() {
  race '`checksum -a blake3`' '`b3sum`' "bytemill checksum -a blake3 image.bin" cat 'b3sum image.bin' cat
}

case_digests() {
  race '`checksum -a md5,sha1,sha256`, 1 GiB' 'Bytemill, MD5 alone' \
    'bytemill checksum -a md5,sha1,sha256 gib.bin' "awk 'NR == 1 { print \$NF }'" \
    'bytemill checksum -a md5 gib.bin' "cut -d' ' -f1"
}

case_copy() {
  race '`copy`, 1 GiB' '`cp`, then `sync`' \
    "bytemill copy gib.bin ours.result" 'cksum <ours.result' 'cp gib.bin peer.result && sync' 'cksum <peer.result'
}

# The stock job cannot see the hits that lie across its blocks of 4096 bytes.
case_spark() {
  race '`search`, Spark local mode' '`binaryRecords` and a byte loop' \
    'bytemill search --engine spark -x 45004E00 image.bin' "awk -F: '\$2 % 4096 <= 4092 { print \$2 }'" \
    "$stock search image.bin 45004E00" cat
}

case_csv() {
  local layout="'time:i64, sensor:i32, value:f32, name:char(16)'"
  race '`records` to CSV, Spark local mode, 1 GiB' "\`binaryRecords\` and Spark's writer" \
    "bytemill records --engine spark --layout $layout --output-dir ours.result records-gib.bin" \
    "tail -qn +2 ours.result/part-* | tr -d '\r' | cksum" \
    "$stock csv records-gib.bin peer.result" 'tail -qn +2 peer.result/part-* | cksum'
}

case_sql() {
  race 'SQL source, sum of a column, 6 GiB' '`binaryRecords` and a map' \
    "$stock sql-sum records.bin" cat "$stock sum records.bin" cat
  $stock sums records.bin "$runs" >ours.both
  row 'The same, in a running session' '`binaryRecords` and a map' \
    "$(median <(cut -d' ' -f1 ours.both))" "$(median <(cut -d' ' -f2 ours.both))"
  rm ours.both
}

# minimal CLASS ARGUMENT...: makes a class archive for that program, and prints the command that uses it.
minimal() {
  local java="'${JAVA_HOME:+$JAVA_HOME/bin/}java' -cp '$root/bench/target/bench.jar'"
  eval "$java -XX:ArchiveClassesAtExit=peer.jsa dev.bytemill.bench.$*" >/dev/null
  echo "$java -XX:SharedArchiveFile=peer.jsa dev.bytemill.bench.$*"
}

case_floor() {
  race 'The first of those trees' 'A minimal Java search, with the same six calls for each file' \
    'bytemill search -t Copyright files' 'cut -d: -f1,2 | sort' "$(minimal MinimalTreeSearch Copyright files)" sort
}

case_tiny() {
  local runs=$((runs * 5))
  race '`search` of 1,000 bytes' 'A minimal Java search, with a class archive' \
    'bytemill search -t usr small.bin' "$our_offsets" "$(minimal MinimalSearch usr small.bin)" cat
}

case_cold() {
  local before_each='dd if=image.bin iflag=nocache count=0 status=none'
  race 'The same, from a cold page cache' '`rg`' \
    'bytemill search -x 45004E00 image.bin' "$our_offsets" "$ripgrep $needle image.bin" "$their_offsets"
}

case_tree() {
  race '`copy` of the first of those trees' '`cp -r`, then `sync`' \
    'bytemill copy files ours.result' 'diff -r files ours.result && echo same' \
    'cp -r files peer.result && sync' 'diff -r files peer.result && echo same'
}

# unpack TOOL
unpack() {
  input "gib.$1" "$1 -q -c gib.bin >new"
  race "\`count -l --decompress\`, 1 GiB of $1" "\`$1 -dc \| wc -l\`" \
    "bytemill count -l --decompress gib.$1" "cut -d' ' -f3" "$1 -dc gib.$1 | wc -l" cat
}

case_lz4() {
  unpack lz4
}

case_zstd() {
  unpack zstd
}

# The tests check these results on sparse files that a plain loop can read.
case_sparse() {
  input sparse.bin 'truncate -s 1T new; for at in 0 300001 1048000; do dd if=gib.bin of=new bs=1M count=4 seek=$at conv=notrunc status=none; done'
  local job round
  for job in 'search -x 45004E00 sparse.bin' 'stats sparse.bin' 'checksum sparse.bin' 'copy sparse.bin ours.result'; do
    for ((round = 0; round < runs; round++)); do
      timed ours "bytemill $job"
    done
    printf '| `%s`, 1 TiB with 12 MiB of data | | %.2f | | |\n' "${job%% *}" "$(median ours.times)"
    rm -rf ours.*
  done
}

case_start() {
  race 'Starting Spark local mode' 'a plain Spark job' \
    'bytemill count -c --engine spark small.bin' "cut -d' ' -f3" "$stock start small.bin" cat
}

case_zeros() {
  race '`search`, 31 zeros and `01`, in 1 GiB of zeros' '`rg`' \
    "bytemill search -x $(printf '00%.0s' {1..31})01 zeros.bin" "$our_offsets" \
    "$ripgrep '(?-u)\\x00{31}\\x01' zeros.bin" "$their_offsets"
}

case_dense() {
  race '`search`, 33 million hits in 64 MiB' '`rg`' \
    "bytemill search --no-overlap -x 0000 dense.bin" "$our_offsets" \
    "$ripgrep '(?-u)\\x00\\x00' dense.bin" "$their_offsets"
}

case_wildcards() {
  race '`search --count`, 8 wildcards and 4 bytes, 1 GiB' '`rg -U`' \
    "bytemill search --no-overlap --count -x '[8] 45004E00' gib.bin" "cut -d' ' -f2" \
    "$ripgrep -U --count-matches '(?s-u).{8}\\x45\\x00\\x4E\\x00' gib.bin" cat
}

# search_tree JOB DIR
search_tree() {
  race "$1" '`rg`' "bytemill search -t Copyright $2" 'cut -d: -f1,2 | sort' \
    "$ripgrep -E none Copyright $2" 'cut -d: -f1,2 | sort'
}

case_files() {
  search_tree '`search`, 50,000 files of 4,000 bytes' files
}

case_deep() {
  search_tree 'The same, of 4,096 bytes, in folders of ten' deep
}

case_java25() {
  if [[ -z ${JAVA25_HOME:-} ]]; then
    echo 'JAVA25_HOME is not set, so the JDK 25 case is left out' >&2
    return
  fi
  race 'The same on JDK 25' 'Bytemill on JDK 17' \
    "JAVA_HOME='$JAVA25_HOME' bytemill search -x 45004E00 image.bin" "$our_offsets" \
    'bytemill search -x 45004E00 image.bin' "$our_offsets"
}

# The image once and ten times over, on both engines, with a heap of 512 MiB. It has a table of its own.
case_growth() {
  local engine times round side
  for ((round = 0; round < runs; round++)); do
    for engine in direct spark; do
      for times in 1 10; do
        side=growth.$engine$times
        timed "$side" "BYTEMILL_JAVA_OPTS=-Xmx512m command time -f %M -a -o $side.memory \
          bytemill search --engine $engine -x 45004E00 $(printf 'image.bin %.0s' $(seq $times))"
      done
    done
  done
  printf '\n| Engine | 6.4 GB (s) | 64 GB (s) | Each further GB (ms) | Memory, 6.4 GB (MiB) | Memory, 64 GB (MiB) |\n'
  echo '|---|--:|--:|--:|--:|--:|'
  for engine in direct spark; do
    for times in 1 10; do
      for round in $(seq $times); do cat growth.direct1.out; done | cmp - "growth.$engine$times.out" >&2
    done
    side=growth.$engine
    echo "$engine $(median "${side}1.times") $(median "${side}10.times") $(median "${side}1.memory") $(median "${side}10.memory")" |
      awk '{ printf "| %s | %.2f | %.2f | %.0f | %.0f | %.0f |\n", $1, $2, $3, ($3 - $2) / 9 / 6.4486 * 1000, $4 / 1024, $5 / 1024 }'
  done
  rm growth.*
}
