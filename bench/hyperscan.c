/* Counts every match of 8-byte patterns with Hyperscan: hyperscan PATTERNS FILE, a hex pattern a line. */
#include <hs/hs.h>
#include <stdio.h>

enum { MOST = 100000, LENGTH = 8 };

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
  ++*(long long *)count;
  return 0;
}

int main(int argc, char **argv) {
  static char bytes[MOST][LENGTH], buffer[128 * 1024];
  static const char *patterns[MOST];
  static size_t lengths[MOST];
  static unsigned ids[MOST];
  FILE *list, *input;
  if (argc != 3 || !(list = fopen(argv[1], "r")) || !(input = fopen(argv[2], "rb"))) return 2;

  unsigned n = 0;
  for (unsigned long long word; n < MOST && fscanf(list, "%llx", &word) == 1; n++) {
    for (int i = 0; i < LENGTH; i++) bytes[n][i] = word >> (8 * (LENGTH - 1 - i));
    patterns[n] = bytes[n];
    lengths[n] = LENGTH;
    ids[n] = n;
  }

  hs_database_t *database;
  hs_compile_error_t *error;
  hs_scratch_t *scratch = NULL;
  hs_stream_t *stream;
  long long count = 0;
  if (hs_compile_lit_multi(patterns, NULL, ids, lengths, n, HS_MODE_STREAM, NULL, &database, &error) ||
      hs_alloc_scratch(database, &scratch) || hs_open_stream(database, 0, &stream)) return 3;
  for (size_t got; (got = fread(buffer, 1, sizeof buffer, input)) > 0;) {
    if (hs_scan_stream(stream, buffer, got, 0, scratch, on_match, &count)) return 3;
  }
  if (ferror(input) || hs_close_stream(stream, scratch, on_match, &count)) return 3;
  printf("%lld\n", count);
  return 0;
}
