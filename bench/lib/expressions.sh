# shellcheck shell=bash disable=SC2016,SC2154
# Part of bench/run: regular expressions and strings, on 1 GiB of the image.

cases+=(email card digest hundred runs huge strings)

# expression TITLE EXPRESSION [FILE]
expression() {
  race "\`search -e\`, $1" '`rg -obaN`' \
    "bytemill search -e '$2' ${3:-gib.bin}" "$our_offsets" "rg -obaN --no-unicode '$2' ${3:-gib.bin}" "$their_offsets"
}

case_email() {
  expression 'e-mail addresses' '[A-Za-z0-9._%+-]+@[A-Za-z0-9.-]+\.[A-Za-z]{2,}'
}

case_card() {
  expression '16 digits in groups' '[0-9]{4}[ -]?[0-9]{4}[ -]?[0-9]{4}[ -]?[0-9]{4}'
}

case_digest() {
  expression '40 hex digits' '[0-9a-f]{40}'
}

# Eighty start with a word of the image, and twenty have no literal at all.
hundred_expressions() {
  local tails=('[a-z]{2,12}' '[ _][A-Za-z]+' '[^a-z]{1,3}[0-9]+' '[=:(] ?[a-z0-9]+') i=0 word
  while read -r word; do
    echo "$word${tails[i++ % 4]}"
  done < <(head -c 200M gib.bin | LC_ALL=C grep -oaE '\b[A-Z][a-z]{5,9}\b' | LC_ALL=C sort -u | awk 'NR % 50 == 0 && n++ < 80')
  for i in {0..19}; do
    echo "[A-Z]{$((2 + i % 5))}[-_][0-9]{$((3 + i / 5))}"
  done
}

# Ripgrep shows one of two hits that overlap, so the results are compared with that option.
case_hundred() {
  input hundred.regex 'hundred_expressions >new'
  input hundred.txt "sed 's,.*,/&/,' hundred.regex >new"
  race '`search`, 100 expressions' '`rg -f`' 'bytemill search --no-overlap -f hundred.txt gib.bin' "$our_offsets" \
    'rg -obaN --no-unicode -f hundred.regex gib.bin' "$their_offsets"
}

case_runs() {
  input runs.bin "{ head -c 256M /dev/zero | tr '\\0' a; echo; echo aab; } >new"
  expression '`(a+)+b` in 256 MiB of `a`' '(a+)+b' runs.bin
}

case_huge() {
  input coins.txt "bytemill generate --size 16M --random 1 - | tr '\\0-\\377' '[a*127][b*127]c\\n' >new"
  expression '`[ab]*a[ab]{20}c`, whose DFA is huge, in 16 MiB of `a` and `b`' '[ab]*a[ab]{20}c' coins.txt
}

case_strings() {
  race '`strings -n 8`' 'GNU `strings -a`' 'bytemill strings -n 8 gib.bin' cksum 'strings -a -n 8 gib.bin' cksum
}
