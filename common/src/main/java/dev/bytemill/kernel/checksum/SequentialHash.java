package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.function.Supplier;

/** A checksum that must see an input from start to end. */
record SequentialHash(Supplier<Running> fresh) implements Hash {
  static SequentialHash ofJdk(String name) {
    return new SequentialHash(
        () -> {
          try {
            return new JdkDigest(MessageDigest.getInstance(name));
          } catch (NoSuchAlgorithmException e) {
            throw Failure.usage("this Java does not offer " + name + "; choose another algorithm");
          }
        });
  }

  private record JdkDigest(MessageDigest digest) implements Running {
    @Override
    public void update(byte[] bytes, int offset, int length) {
      digest.update(bytes, offset, length);
    }

    @Override
    public byte[] state() {
      return digest.digest();
    }
  }

  @Override
  public int unit() {
    return 0;
  }

  @Override
  public Running start(long distance) {
    return fresh.get();
  }

  @Override
  public byte[] merge(byte[] left, byte[] right, long rightLength) {
    throw new IllegalStateException("the input of a sequential hash was cut");
  }
}
