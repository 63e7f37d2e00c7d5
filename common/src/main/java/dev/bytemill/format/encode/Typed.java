package dev.bytemill.format.encode;

/**
 * A value that its source stores in another form than people read it, such as a date.
 *
 * @param readable whether the text is the value, and not only the name of its type
 * @param stored a {@link Literal} or bytes
 */
public record Typed(String text, boolean readable, Object stored) {
  @Override
  public String toString() {
    return text;
  }
}
