package dev.bytemill.format.encode;

/**
 * What is encoded although it may not be what was meant, and is therefore counted for a warning.
 * Checkpoints store the counts in this order.
 */
public enum Doubt {
  NULL_AS_ZEROS(
      "empty value(s) were written as zero bytes, which read as 0 in a binary field and are no"
          + " valid packed number; fill them in"),
  OTHER_CHARACTER(
      "text(s) have a character that their charset lacks, and got a similar one; correct them, or"
          + " give another --charset"),
  TIME_AS_COUNT(
      "date(s) or time(s) were written as the count of days or fractions of a second that Parquet"
          + " stores; for ISO text, use a text field"),
  MIXED_SEPARATORS(
      "row(s) were split both at commas and at white space; quote a value that holds either"),
  HEADER_AGAIN(
      "row(s) that repeat the header were written as records; remove them if they are none");

  private final String text;

  Doubt(String text) {
    this.text = text;
  }

  String warning(long count) {
    return count + " " + text;
  }
}
