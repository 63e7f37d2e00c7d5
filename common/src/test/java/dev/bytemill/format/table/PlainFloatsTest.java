package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PlainFloatsTest {
  private final ByteBuilder out = new ByteBuilder();
  private final RowWriter writer = RowWriter.of(RowFormat.CSV, List.of(), false, out);

  private void check(double value) {
    for (double near : new double[] {value, -value, Math.nextUp(value), Math.nextDown(value)}) {
      out.truncate(0);
      float single = (float) near;
      float next = Math.nextUp(single);
      writer.putDouble(near);
      writer.putFloat(single);
      writer.putFloat(next);
      writer.endRow();
      assertThat(new String(out.toArray(), UTF_8))
          .isEqualTo(
              NumberOutput.toString(near, true)
                  + ","
                  + NumberOutput.toString(single, true)
                  + ","
                  + NumberOutput.toString(next, true)
                  + "\r\n");
    }
  }

  @Test
  void digitsAreThoseOfJacksonsWriter() {
    SplittableRandom random = new SplittableRandom(1);
    for (int exponent = -12; exponent <= 25; exponent++) {
      check(Math.scalb(1.0, exponent));
      check(Math.pow(10, exponent));
      for (int i = 0; i < 200; i++) {
        check(Math.scalb(random.nextDouble(1, 2), exponent));
        check(Math.scalb((double) random.nextInt(1 << 20), exponent - 20));
        check(random.nextInt(100_000) / Math.pow(10, random.nextInt(8)));
      }
    }
  }
}
