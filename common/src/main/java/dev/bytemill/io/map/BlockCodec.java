package dev.bytemill.io.map;

/** How a small block is stored. */
public enum BlockCodec {
  /** As it is, followed by its Adler-32 in little-endian order. */
  ADLER,
  ZLIB,
  /** Deflate with neither header nor checksum. */
  DEFLATE,
  ZSTD
}
