package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** One of the JDK's digests, which must see an input from start to end. */
record SequentialHash(String name) implements Hash {
  @Override
  public int unit() {
    return 0;
  }

  @Override
  public Running start(long distance) {
    try {
      MessageDigest digest = MessageDigest.getInstance(name);
      return new Running() {
        @Override
        public void update(byte[] bytes, int offset, int length) {
          digest.update(bytes, offset, length);
        }

        @Override
        public byte[] state() {
          return digest.digest();
        }
      };
    } catch (NoSuchAlgorithmException e) {
      throw Failure.usage("this Java does not offer " + name + "; choose another algorithm");
    }
  }

  @Override
  public byte[] merge(byte[] left, byte[] right, long rightLength) {
    throw new IllegalStateException("an input of " + name + " was cut");
  }
}
