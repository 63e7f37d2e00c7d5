package dev.bytemill.kernel.checksum;

/** A checksum in steps. A state is a byte array, since it is sent to the driver and stored. */
interface Hash {
  /** The multiple of bytes at which an input may be cut; 0 if it may not. */
  int unit();

  /** Starts on the range at a distance from the input's start. */
  Running start(long distance);

  /** The state of two neighbouring ranges. */
  byte[] merge(byte[] left, byte[] right, long rightLength);

  /** The checksum of a whole input. */
  default byte[] finish(byte[] state) {
    return state;
  }

  /** A range that is being read. */
  interface Running {
    void update(byte[] bytes, int offset, int length);

    byte[] state();
  }
}
