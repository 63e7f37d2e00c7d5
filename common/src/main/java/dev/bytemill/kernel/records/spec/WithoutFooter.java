package dev.bytemill.kernel.records.spec;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.BulkInputStream;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Content;
import dev.bytemill.io.input.Derived;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.RangeStream;
import dev.bytemill.io.input.StreamSource;
import dev.bytemill.io.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** A stream up to the last bytes of an input's range, which are held back until it ends. */
record WithoutFooter(Input input, int footer) implements Derived {
  @Override
  public long size() {
    return UNKNOWN;
  }

  @Override
  public List<Content> sources() {
    return List.of(input.content());
  }

  @Override
  public String recipe() {
    return "without " + footer + " before " + input.end();
  }

  @Override
  public ByteSource open(Stores stores) {
    ByteSource source = input.content().open(stores);
    InputStream in = new RangeStream(source, 0, input.end());
    return new StreamSource(
        input.name(),
        new BulkInputStream() {
          private final byte[] ring = new byte[footer + 64 * 1024];
          private long taken;
          private long given;

          @Override
          protected int readSome(byte[] buffer, int offset, int length) throws IOException {
            while (taken - given <= footer) {
              int at = (int) (taken % ring.length);
              int n =
                  in.read(
                      ring, at, (int) Math.min(ring.length - at, ring.length - (taken - given)));
              if (n < 0) {
                if (taken > 0 && taken < footer) {
                  throw Failure.data(
                      "%s: size %s is less than its footer of %s bytes; check it"
                          .formatted(input.name(), taken, footer));
                }
                return -1;
              }
              taken += n;
            }
            int at = (int) (given % ring.length);
            int n = (int) Math.min(Math.min(length, ring.length - at), taken - given - footer);
            System.arraycopy(ring, at, buffer, offset, n);
            given += n;
            return n;
          }
        },
        source);
  }
}
