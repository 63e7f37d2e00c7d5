package dev.bytemill.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ByteBuilderTest {
  @Property(tries = 3000, seed = "2")
  void numbersReadAsTheJdkWritesThem(
      @ForAll long bits,
      @ForAll @IntRange(max = 63) int shift,
      @ForAll @IntRange(max = 22) int scale) {
    long value = bits >> shift;
    ByteBuilder out = new ByteBuilder();
    out.addLong(value);
    out.add(' ');
    out.addUnsigned(value);
    out.add(' ');
    out.addDecimal(value, scale);
    assertThat(new String(out.toArray(), UTF_8))
        .isEqualTo(
            value
                + " "
                + Long.toUnsignedString(value)
                + " "
                + BigDecimal.valueOf(value, scale).toPlainString());
  }
}
