# shellcheck shell=bash disable=SC2016,SC2154
# Part of bench/run: the cases that search and carve disk images.

cases+=(e01 qcow2 bgzip xz thin carve)

# search_inside JOB PEER FILE COMMAND OPTION; the command writes the content.
search_inside() {
  race "\`search $5\`, $1" "$2" \
    "bytemill search $5 -x 45004E00 $3" "$our_offsets" "$4 | $ripgrep $needle" "$their_offsets"
}

case_e01() {
  input gib.E01 'ewfacquire -u -q -c deflate:fast -t new gib.bin >&2 && mv new.E01 new'
  search_inside 'E01 of 1 GiB' '`img_cat \| rg`' gib.E01 'img_cat gib.E01' --unpack
}

case_qcow2() {
  input gib.qcow2 'qemu-img convert -c -W -f raw -O qcow2 gib.bin new'
  race '`search --unpack`, compressed qcow2 of 1 GiB' '`qemu-img convert`, then `rg`' \
    'bytemill search --unpack -x 45004E00 gib.qcow2' "$our_offsets" \
    "qemu-img convert gib.qcow2 peer.result && $ripgrep $needle peer.result" "$their_offsets"
}

case_bgzip() {
  input gib.bgz 'bgzip -@2 <gib.bin >new'
  search_inside 'bgzip of 1 GiB' '`bgzip -@2 -dc \| rg`' gib.bgz 'bgzip -@2 -dc gib.bgz' --decompress
}

case_xz() {
  input part.xz 'head -c 256M gib.bin | xz -T2 >new'
  search_inside 'xz in blocks, of 256 MiB' '`xz -T2 -dc \| rg`' part.xz 'xz -T2 -dc part.xz' --decompress
}

# The two list different files, so the results are not compared; the tests check ours.
case_carve() {
  local round
  for ((round = 0; round < runs; round++)); do
    timed ours 'bytemill carve --type jpg,png,gif,bmp,wav,avi,pdf,zip,exe gib.bin'
    timed peer 'foremost -w -Q -t jpg,png,gif,bmp,wav,avi,pdf,zip,exe -i gib.bin -o peer.result >/dev/null 2>&1'
  done
  row '`carve`, nine types, 1 GiB' '`foremost -w`' "$(median ours.times)" "$(median peer.times)"
  rm -rf ours.* peer.*
}

case_thin() {
  input thin.qcow2 "qemu-img create -q -f qcow2 new 1T && qemu-io -c 'write -s gib.bin 700G 4M' new >&2"
  local round
  for ((round = 0; round < runs; round++)); do
    timed ours 'bytemill search --unpack -x 45004E00 thin.qcow2'
  done
  printf '| `search --unpack`, qcow2 of 1 TiB with 4 MiB of data | | %.2f | | |\n' "$(median ours.times)"
  rm ours.*
}
