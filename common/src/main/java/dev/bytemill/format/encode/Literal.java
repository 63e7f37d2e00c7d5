package dev.bytemill.format.encode;

/** A number as JSON writes it: its point is a decimal mark, whatever that of text is. */
public record Literal(String text) {
  @Override
  public String toString() {
    return text;
  }
}
