package dev.bytemill.api;

/**
 * Some consecutive bytes of a file. A kernel answers for {@code [from, to)}, which is never empty,
 * and may also read {@code [floor, limit)}: its look-behind and look-ahead, as far as the input has
 * them. The rest of the array means nothing. The array is reused, so never change or keep it.
 *
 * @param path the file
 * @param offset that of {@code bytes[from]} in the file, or in its content if it is decompressed
 * @param bytes the buffer
 * @param floor the first index that may be read
 * @param from the first index of the block
 * @param to the index after the block's last
 * @param limit the index after the last that may be read
 */
@SuppressWarnings("ArrayRecordComponent") // A view of a buffer, which is never compared.
public record Block(
    String path, long offset, byte[] bytes, int floor, int from, int to, int limit) {
  /** The number of bytes in the block. */
  public int length() {
    return to - from;
  }

  /** The offset in the file of the byte at an index of the array. */
  public long offsetOf(int index) {
    return offset + index - from;
  }
}
