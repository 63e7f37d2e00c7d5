package dev.bytemill.output.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.Column.Kind;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dictionaries and statistics, as Parquet's own reader and Spark see them. */
class ParquetWriterTest {
  private static final long LARGE = 64 << 20;

  @TempDir Path dir;

  /** Writes one column, with a row group or more for each list. */
  private Path write(Column column, long groupBytes, List<? extends List<?>> groups)
      throws IOException {
    Path path = Files.createTempFile(dir, "rows", ".parquet");
    try (OutputStream out = Files.newOutputStream(path)) {
      ParquetFileWriter file = ParquetOutput.start(List.of(column), out);
      ParquetSink sink = new ParquetSink(List.of(column), file, groupBytes);
      for (List<?> group : groups) {
        for (Object value : group) {
          put(sink, value);
          sink.endRow();
        }
        sink.endRowGroup();
      }
      file.end(Map.of());
    }
    return path;
  }

  private static void put(ParquetSink sink, @Nullable Object value) {
    if (value == null) {
      sink.putNull();
    } else if (value instanceof String text) {
      put(sink, text.getBytes(UTF_8));
    } else if (value instanceof byte[] bytes) {
      sink.putBytes(bytes, 0, bytes.length);
    } else if (value instanceof Float number) {
      sink.putFloat(number);
    } else if (value instanceof Double number) {
      sink.putDouble(number);
    } else if (value instanceof BigDecimal number) {
      sink.putDecimal(number);
    } else if (value instanceof Boolean flag) {
      sink.putBoolean(flag);
    } else if (value instanceof List<?> list) {
      sink.beginArray(list.size());
      list.forEach(element -> put(sink, element));
      sink.endArray();
    } else {
      sink.putLong(((Number) value).longValue());
    }
  }

  private static List<ColumnChunkMetaData> chunks(Path file) throws IOException {
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file))) {
      return reader.getRowGroups().stream().flatMap(group -> group.getColumns().stream()).toList();
    }
  }

  private static List<Object> often(List<?> values) {
    List<Object> all = new ArrayList<>();
    IntStream.range(0, 9).forEach(i -> all.addAll(values));
    return all;
  }

  /** The statistics of some values, which must be the same with a dictionary and without. */
  private Statistics<?> statistics(Kind kind, @Nullable Object... values) throws IOException {
    Column column = kind == Kind.DECIMAL ? Column.decimal("x", 30, 0) : Column.of("x", kind);
    List<?> once = Arrays.asList(values);
    List<ColumnChunkMetaData> both = chunks(write(column, LARGE, List.of(once, often(once))));
    Statistics<?> plain = both.get(0).getStatistics();
    Statistics<?> indexed = both.get(1).getStatistics();
    assertThat(both.get(0).hasDictionaryPage()).isFalse();
    assertThat(both.get(1).hasDictionaryPage()).isEqualTo(kind != Kind.BOOLEAN);
    assertThat(indexed.getMinBytes()).isEqualTo(plain.getMinBytes());
    assertThat(indexed.getMaxBytes()).isEqualTo(plain.getMaxBytes());
    assertThat(indexed.getNumNulls()).isEqualTo(9 * plain.getNumNulls());
    return plain;
  }

  private String bounds(Kind kind, @Nullable Object... values) throws IOException {
    Statistics<?> found = statistics(kind, values);
    return (found.hasNonNullValue() ? found.minAsString() + " " + found.maxAsString() : "none")
        + " "
        + found.getNumNulls();
  }

  @Test
  void numbersHaveBoundsUnlessOneIsNaN() throws IOException {
    assertThat(bounds(Kind.INT, 3, null, -7)).isEqualTo("-7 3 1");
    assertThat(bounds(Kind.BOOLEAN, true, false)).isEqualTo("false true 0");
    assertThat(bounds(Kind.FLOAT, -1f, -2f, null)).isEqualTo("-2.0 -1.0 1");
    assertThat(bounds(Kind.FLOAT, 0f)).isEqualTo("-0.0 0.0 0");
    assertThat(bounds(Kind.DOUBLE, -0.0, -1 / 0.0)).isEqualTo("-Infinity 0.0 0");
    assertThat(bounds(Kind.DOUBLE, 1.0, Double.NaN, null)).isEqualTo("none 1");
    assertThat(bounds(Kind.FLOAT, 1f, Float.intBitsToFloat(-1))).isEqualTo("none 0");
    BigDecimal big = new BigDecimal(BigInteger.ONE.shiftLeft(63));
    assertThat(bounds(Kind.DECIMAL, BigDecimal.ONE, big, BigDecimal.valueOf(-1), big.negate()))
        .isEqualTo("-9223372036854775808 9223372036854775808 0");
  }

  @Test
  void textIsBoundedInUnsignedOrderByShortValidText() throws IOException {
    assertThat(bounds(Kind.TEXT, "z", "é", "ab", "a", null)).isEqualTo("a é 1");
    assertThat(bounds(Kind.TEXT, "12345678b", "12345678c", "12345678"))
        .isEqualTo("12345678 12345678c 0");
    assertThat(bounds(Kind.TEXT, "a".repeat(5000)))
        .isEqualTo("a".repeat(64) + " " + "a".repeat(63) + "b 0");
    assertThat(bounds(Kind.TEXT, "€".repeat(30)))
        .isEqualTo("€".repeat(21) + " " + "€".repeat(20) + "₭ 0");
    assertThat(bounds(Kind.TEXT, "a" + "ÿ".repeat(40))).isEqualTo("a" + "ÿ".repeat(31) + " b 0");
    assertThat(statistics(Kind.BINARY, Data.hex("80" + "ff".repeat(70)), new byte[0]).getMaxBytes())
        .isEqualTo(Data.hex("81"));
    assertThat(bounds(Kind.BINARY, Data.hex("ff".repeat(65)), null)).isEqualTo("none 1");
  }

  @Test
  void joinedPartsKeepTheirDictionariesAndEncodeReadsThem() throws IOException {
    byte[] bytes = Data.from(new Random(1), Data.hex("41 42"), 14 * 300);
    Path in = Data.file(dir, "in", bytes);
    String layout = "t:char(2),x:f32,a:u8[4],w:u8,b:bytes(3)";
    for (int split : new int[] {100, 1500, 9000}) {
      Path rows = dir.resolve(split + ".parquet");
      Path back = dir.resolve(split + ".bin");
      Tool.run("records --layout % --split-size % --output % %", layout, split, rows, in).ok();
      Tool.run("encode --layout % % %", layout, rows, back).ok();
      assertThat(back).hasBinaryContent(bytes);
      ColumnChunkMetaData text = chunks(rows).get(0);
      assertThat(text.getDictionaryPageOffset()).isBetween(4L, text.getFirstDataPageOffset() - 1);
      assertThat(text.getStatistics().hasNonNullValue()).isTrue();
    }
  }

  /** Runs, nulls and few values at first, then ever more, so that each dictionary fills. */
  @Test
  @Tag("slow")
  void valuesSurviveADictionaryThatFills() throws IOException {
    Random random = new Random(2);
    List<@Nullable Long> numbers = new ArrayList<>();
    while (numbers.size() < 60_000) {
      int at = numbers.size();
      Long number = random.nextInt(9) == 0 ? null : random.nextLong(at < 30_000 ? 40 : at) - 9;
      IntStream.rangeClosed(0, random.nextInt(30) == 0 ? random.nextInt(40) : 0)
          .forEach(i -> numbers.add(number));
    }
    List<?> texts = numbers.stream().map(n -> n == null ? null : "number " + n).toList();
    List<?> lists =
        IntStream.range(0, 59_000).mapToObj(i -> numbers.subList(i, i + i % 4)).toList();
    Column whole = Column.whole("x");
    for (Map.Entry<Column, List<?>> entry :
        Map.<Column, List<?>>of(whole, numbers, Column.text("x"), texts, whole.list(), lists)
            .entrySet()) {
      Path file = write(entry.getKey(), 60_000, List.of(entry.getValue()));
      assertThat(chunks(file).size()).isGreaterThan(1);
      assertThat(chunks(file).get(0).hasDictionaryPage()).isTrue();
      assertThat(chunks(file).get(0).getEncodings()).contains(Encoding.PLAIN);
      List<?> found =
          Tool.session().read().parquet(file.toString()).collectAsList().stream()
              .map(row -> entry.getKey().kind() == Kind.LIST ? row.getList(0) : row.get(0))
              .toList();
      assertThat(found).isEqualTo(entry.getValue());
    }
  }

  @Test
  @Tag("slow")
  void sparksFiltersLoseNoRow() throws IOException {
    String stem = "é".repeat(40);
    filter(
        Kind.DOUBLE,
        List.of(List.of(-0.0), List.of(0.0), List.of(1.0, Double.NaN), List.of(-2.0, -0.0)),
        Map.of("x = 0D", 3, "x = -0.0D", 3, "x > 5D", 1, "x >= 0D", 5, "x != 1D", 5));
    filter(
        Kind.TEXT,
        List.of(List.of("a", "é"), List.of(stem + "a", stem + "z"), List.of("")),
        Map.of("x > 'z'", 3, "x = '" + stem + "z'", 1, "x LIKE '" + stem + "%'", 2, "x < 'a'", 1));
  }

  /** Each group is written once plain, and nine times over with a dictionary. */
  private void filter(Kind kind, List<List<?>> groups, Map<String, Integer> counts)
      throws IOException {
    List<List<?>> all = new ArrayList<>(groups);
    groups.forEach(group -> all.add(often(group)));
    Path file = write(Column.of("x", kind), LARGE, all);
    Dataset<Row> rows = Tool.session().read().parquet(file.toString());
    counts.forEach(
        (where, count) ->
            assertThat(rows.where(where).collectAsList()).as(where).hasSize(10 * count));
  }

  @Test
  @Tag("slow")
  void anExtractOfFewValuesIsAsSmallAsSparks() throws IOException {
    Random random = new Random(3);
    int rows = 200_000;
    ByteBuffer bytes = ByteBuffer.allocate(rows * 46);
    for (int i = 0; i < rows; i++) {
      bytes.putInt(i).putLong(random.nextInt(50)).putDouble(random.nextInt(1000) / 4.0);
      bytes.put(("BRANCH OFFICE " + (100_000 + random.nextInt(300))).getBytes(UTF_8));
      bytes.put(List.of("EU", "US", "JP").get(random.nextInt(3)).getBytes(UTF_8));
      bytes.putInt(20_240_101 + i / 5000);
    }
    Path ours = dir.resolve("ours.parquet");
    Tool.run(
            "records --endian big --layout % --output % %",
            "id:i32,code:u64,price:f64,branch:char(20),land:char(2),day:i32",
            ours,
            Data.file(dir, "in", bytes.array()))
        .ok();
    Path sparks = dir.resolve("spark");
    Tool.session().read().parquet(ours.toString()).coalesce(1).write().parquet(sparks.toString());
    String part =
        Data.names(sparks).stream().filter(name -> name.startsWith("part")).findAny().orElseThrow();
    assertThat(Files.size(ours)).isLessThan(Files.size(sparks.resolve(part)) * 11 / 10);
  }
}
