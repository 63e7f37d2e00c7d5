package dev.bytemill.outside;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.api.Bytemill;
import dev.bytemill.api.BytemillException;
import dev.bytemill.api.Checksum;
import dev.bytemill.api.Copy;
import dev.bytemill.api.Count;
import dev.bytemill.api.Destination;
import dev.bytemill.api.RecordFormat;
import dev.bytemill.api.Records;
import dev.bytemill.api.Results;
import dev.bytemill.api.Search;
import dev.bytemill.api.Sources;
import dev.bytemill.api.Stats;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The typed requests, used as another project would use them, with a context and without one. */
class TypedRequestsTest {
  @TempDir Path dir;

  static Stream<Bytemill> engines() {
    return Stream.of(
        Bytemill.local().withSplitSize(7), Bytemill.on(Tool.spark()).withSplitSize(301));
  }

  private Sources file(byte[] bytes) {
    return Sources.of(Data.file(dir, "in", bytes).toString());
  }

  @ParameterizedTest
  @MethodSource("engines")
  void hitsCountsStatsAndChecksumsAreThoseOfPlainCode(Bytemill mill) throws Exception {
    byte[] bytes = Data.from(new Random(1), "ab \n".getBytes(UTF_8), 1000);
    String text = new String(bytes, UTF_8);
    Sources in = file(bytes);
    List<Search.Hit> hits = mill.collect(Search.in(in).text("ab").context(1)).values();
    assertThat(hits).map(Search.Hit::offset).isEqualTo(Data.occurrences(bytes, Data.hex("61 62")));
    assertThat(hits.get(1).match()).containsExactly('a', 'b');
    assertThat(hits.get(1).before()).containsExactly(bytes[(int) hits.get(1).offset() - 1]);

    Count.Result counts = mill.collect(Count.of(in)).values().get(0);
    assertThat(counts.lines()).isEqualTo(text.chars().filter(c -> c == '\n').count());
    assertThat(counts.words()).isEqualTo(text.strip().split("\\s+", -1).length);
    assertThat(counts.firstInvalid()).isNull();

    List<Stats.Result> blocks = mill.collect(Stats.of(in).blockSize(600)).values();
    assertThat(blocks).map(Stats.Result::bytes).containsExactly(600L, 400L);
    assertThat(blocks.get(1).sum()).isEqualTo(text.substring(600).chars().sum());
    assertThat(blocks.get(1).histogram().get('a'))
        .isEqualTo(text.substring(600).chars().filter(c -> c == 'a').count());

    List<Checksum.Result> sums =
        mill.collect(Checksum.of(in, Checksum.Algorithm.values())).values();
    assertThat(sums).map(Checksum.Result::algorithm).containsExactly(Checksum.Algorithm.values());
    assertThat(sums.get(Checksum.Algorithm.SHA256.ordinal()).checksum())
        .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
  }

  private Sources oddNumbers() {
    ByteBuffer bytes = ByteBuffer.allocate(3 * 28);
    for (double value : new double[] {Double.NaN, -0.0, 0.1}) {
      bytes.putDouble(value).putFloat((float) value).putLong(-1).putShort((short) 0x123D);
      bytes.put(Data.hex("01 02 41 42 fe ff"));
    }
    return file(bytes.array());
  }

  private static final String LAYOUT =
      "d:f64, f:f32, u:u64, p:packed(3,1), g:{a:u8[2], s:char(2)}, b:bytes(2)";

  @ParameterizedTest
  @MethodSource("engines")
  void theValuesOfRecordsKeepTheirTypes(Bytemill mill) {
    Records records =
        Records.of(oddNumbers(), RecordFormat.layout(LAYOUT).endian(ByteOrder.BIG_ENDIAN));
    for (int run = 0; run < 2; run++) {
      Results<Map<String, Object>> all = mill.withCheckpoint(dir + "/state").collect(records);
      assertThat(all.report().summary()).containsEntry("bytes_reused", run * 84L);
      assertThat(all.values()).map(row -> row.get("d")).containsExactly(Double.NaN, -0.0, 0.1);
      assertThat(all.values()).map(row -> row.get("f")).containsExactly(Float.NaN, -0.0f, 0.1f);
      assertThat(all.values().get(2))
          .containsEntry("u", new BigDecimal("18446744073709551615"))
          .containsEntry("p", new BigDecimal("-12.3"))
          .containsEntry("g", Map.of("a", List.of(1L, 2L), "s", "AB"))
          .containsEntry("b", Data.hex("fe ff"));
    }
  }

  @Test
  void theRowsOfACommandKeepTheirReleasedClassesAndWhatADecimalCannotHold() {
    oddNumbers();
    List<Map<String, Object>> rows = new ArrayList<>();
    Bytemill.local()
        .forEachRow(rows::add, "records", "--endian", "big", "--layout", LAYOUT, dir + "/in");
    for (String key : List.of("d", "f")) {
      assertThat(rows)
          .map(row -> row.get(key))
          .containsExactly(Double.NaN, -0.0, new BigDecimal("0.1"));
    }
    assertThat(rows.get(0))
        .containsEntry("u", new BigInteger("18446744073709551615"))
        .containsEntry("b", "feff");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void rowsAreWrittenAndFilesCopied(Bytemill mill) {
    Sources in = file("xabab".getBytes(UTF_8));
    Destination csv = Destination.file(dir + "/hits.csv", Destination.Format.CSV);
    mill.write(Search.in(in).text("ab").align(2, 1).maxCount(1), csv);
    assertThat(dir.resolve("hits.csv"))
        .hasContent("path,offset,length,pattern\n" + dir + "/in,1,2,ab");
    assertThatThrownBy(() -> mill.write(Count.of(in), csv))
        .isInstanceOf(BytemillException.class)
        .hasMessageContaining("exists");
    mill.copy(Copy.of(in.offset(-3), dir + "/out").verify());
    assertThat(dir.resolve("out")).hasBinaryContent("bab".getBytes(UTF_8));
  }

  @Test
  void warningsAndFaultsReachTheCaller() {
    Records records = Records.of(file(new byte[5]), RecordFormat.layout("n:i16")).skipPartial();
    assertThat(Bytemill.local().collect(records).report().warnings()).hasSize(1);
    assertThatThrownBy(() -> Bytemill.local().strict().collect(records))
        .isInstanceOfSatisfying(
            BytemillException.class, e -> assertThat(e.exitCode()).isEqualTo(3));
    assertThatThrownBy(() -> Bytemill.local().collect(Search.in(Sources.of(dir + "/in")).hex("4")))
        .isInstanceOfSatisfying(
            BytemillException.class, e -> assertThat(e.exitCode()).isEqualTo(2));
    assertThatThrownBy(() -> records.limit(-1)).isInstanceOf(IllegalArgumentException.class);
    AssertionError own = new AssertionError("enough");
    assertThatThrownBy(
            () ->
                Bytemill.local()
                    .forEach(
                        records,
                        row -> {
                          throw own;
                        }))
        .isSameAs(own);
  }
}
