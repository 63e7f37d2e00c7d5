# shellcheck shell=bash disable=SC2154
# Part of bench/run: makes those inputs that the current folder lacks.

# Runs a command that writes "new", and then gives that its name.
input() {
  [[ ! -e $1 ]] || return 0
  echo "making $1" >&2
  rm -rf new
  eval "$2"
  mv new "$1"
}

input image.bin "'$root/bench/make-image' new"
input gib.bin 'head -c 1G image.bin >new'
input small.bin 'head -c 1000 image.bin >new'
input zeros.bin '{ head -c 1G /dev/zero; printf "\1"; } >new'
input dense.bin 'head -c 64M /dev/zero >new'
input patterns.txt 'plain dev.bytemill.bench.MakeInputs patterns new gib.bin'
input patterns.regex "sed 's/../\\\\x&/g; s/^/(?-u)/' patterns.txt >new"
input files 'plain dev.bytemill.bench.MakeInputs files new image.bin 4000 1000'
input deep 'plain dev.bytemill.bench.MakeInputs files new image.bin 4096 10'
input records.bin 'plain dev.bytemill.bench.MakeInputs records new 201326592'
input records-gib.bin 'head -c 1G records.bin >new'
sync
