# shellcheck shell=bash disable=SC2016,SC2154
# Part of bench/run: the cases that decode and encode records.

cases+=(released cobrix duckdb rdw encode loadtxt)

table="--layout 't:u64, id:i32, x:f32, v:f64, n:char(8)'"
table_digest='count(*) || sum(hash(t::BIGINT, id, x, v, n))'

# Runs a class of bench.jar with the jars of Cobrix, Spark 3.5 and DuckDB.
peer() {
  input peers "mvn -B -q -f '$root/bench/peers' dependency:copy-dependencies -DincludeScope=runtime -DoutputDirectory='$PWD/new' >&2"
  SPARK_LOCAL_IP=127.0.0.1 java "@$root/conf/jvm.options" -Xmx4g "-Dlog4j2.configurationFile=$root/conf/log4j2.properties" \
    -cp "$root/bench/target/bench.jar:peers/*" "dev.bytemill.bench.$1" "${@:2}"
}

# parquet_digest EXPRESSION FILES
parquet_digest() {
  peer DuckDb "SELECT $1 FROM '$2'" 2>/dev/null
}

table_inputs() {
  input table.bin 'plain dev.bytemill.bench.MakeInputs table new 33554432'
  input table.csv "bytemill records $table --output new table.bin"
}

# COBRIX_DATA holds test6.dat and test6_copybook.cob, from the data folder of Cobrix's repository.
case_cobrix() {
  if [[ -z ${COBRIX_DATA:-} ]]; then
    echo 'COBRIX_DATA is not set, so the Cobrix case is left out' >&2
    return
  fi
  input test6.bin "for _ in {1..1800}; do cat '$COBRIX_DATA/test6.dat'; done >new"
  local engine copybook=$COBRIX_DATA/test6_copybook.cob
  local digest="count(*) || sum(hash(concat_ws(',', ID, trim(STRING_VAL), NUM_STR_INT14, NUM_SBIN_DEC07, NUM_BCD_SDEC10)))"
  for engine in direct spark; do
    race "\`records\`, Cobrix's \`test6\` to Parquet, 256 MiB, $engine" 'Cobrix on local Spark' \
      "bytemill records --engine $engine --copybook '$copybook' --floats ieee --format parquet --output-dir ours.result test6.bin" \
      'parquet_digest "$digest" "ours.result/*.parquet"' \
      "peer SparkJobs cobrix test6.bin '$copybook' peer.result" 'parquet_digest "$digest" "peer.result/*.parquet"'
  done
}

# DuckDB's time is that of its COPY alone, from a table that is in its memory already.
case_duckdb() {
  table_inputs
  # The first call fetches the jars, and Maven's output would be taken for the time.
  peer DuckDb 'SELECT 1' >/dev/null 2>&1
  local round
  for ((round = 0; round < runs; round++)); do
    timed ours "bytemill records $table --output ours.result --format parquet table.bin"
    peer DuckDb "CREATE TABLE a AS SELECT * REPLACE (t::UBIGINT AS t) FROM read_parquet('ours.result')" \
      "COPY a TO 'peer.parquet' (FORMAT parquet, COMPRESSION snappy)" 2>&1 | tail -n 1 >>peer.times
  done
  mv ours.result ours.parquet
  cmp <(parquet_digest "$table_digest" ours.parquet) <(parquet_digest "$table_digest" peer.parquet) >&2
  row '`records` to Parquet, 1 GiB' "DuckDB's \`COPY\` from memory" "$(median ours.times)" "$(median peer.times)"
  rm -rf ours.* peer.*
}

case_released() {
  table_inputs
  input released "mkdir new && git -C '$root' archive dd73f33 | tar -xC new"
  race '`records` to CSV, 1 GiB' 'Bytemill 0.1.0' \
    "bytemill records $table --output ours.result table.bin" 'cksum <ours.result' \
    "released/bin/bytemill records $table --output peer.result table.bin" 'cksum <peer.result'
  race 'The same, into a pipe' 'Bytemill 0.1.0' \
    "bytemill records $table table.bin | cksum" cat "released/bin/bytemill records $table table.bin | cksum" cat
}

case_rdw() {
  table_inputs
  input table.rdw "bytemill encode $table --framing rdw table.csv new"
  race 'The same records with RDWs' 'Bytemill with fixed framing' \
    "bytemill records $table --framing rdw --format parquet --output-dir ours.result table.rdw" \
    'parquet_digest "$table_digest" "ours.result/*.parquet"' \
    "bytemill records $table --format parquet --output-dir peer.result table.bin" \
    'parquet_digest "$table_digest" "peer.result/*.parquet"'
}

case_encode() {
  table_inputs
  race '`encode`, the same records from CSV' 'Bytemill, decoding them to CSV' \
    "bytemill encode $table table.csv ours.result" 'cksum <ours.result' \
    "bytemill records $table --output peer.result table.bin" 'cksum <table.bin'
}

case_loadtxt() {
  input numbers.txt "head -c 256M records.bin | bytemill records --layout 'pad(8), id:i32, x:f32, pad(16)' - | tail -n +2 >new"
  race '`encode`, 8 million lines of two numbers' "NumPy's \`loadtxt\` and \`tofile\`" \
    "bytemill encode --layout 'id:f64, x:f64' --no-header numbers.txt ours.result" 'cksum <ours.result' \
    "/usr/bin/python3 -c \"import numpy; numpy.loadtxt('numbers.txt', delimiter=',').tofile('peer.result')\"" 'cksum <peer.result'
}
