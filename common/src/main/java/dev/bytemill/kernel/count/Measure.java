package dev.bytemill.kernel.count;

/**
 * What {@code count} can work out. Each costs a pass over the buffer, so only those asked for run.
 */
public enum Measure {
  LINES,
  WORDS,
  CHARS,
  LONGEST_LINE,
  CRLF,
  FIRST_INVALID
}
