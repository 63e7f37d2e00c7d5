package dev.bytemill.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.mapreduce.VariableRecord;
import dev.bytemill.mapreduce.VariableRecordInputFormat;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tasks of the format for varying records find their own starts, exactly and in few reads. */
class LazyRecordsTest {
  @TempDir Path dir;
  private final Configuration conf = new Configuration(false);

  @SuppressWarnings("deprecation") // These are the statistics that Spark shows.
  private static long bytesRead() {
    return FileSystem.getAllStatistics().stream()
        .mapToLong(FileSystem.Statistics::getBytesRead)
        .sum();
  }

  /** Reads the splits from the last to the first, so that none learns from the one before. */
  private <T> List<T> read(Function<VariableRecord, T> value) throws Exception {
    TaskAttemptContext context = new TaskAttemptContextImpl(conf, new TaskAttemptID());
    VariableRecordInputFormat format = new VariableRecordInputFormat();
    List<InputSplit> splits = format.getSplits(context);
    Collections.reverse(splits);
    List<List<T>> parts = new ArrayList<>();
    for (InputSplit split : splits) {
      parts.add(0, new ArrayList<>());
      try (RecordReader<FileOffset, VariableRecord> reader =
          format.createRecordReader(split, context)) {
        reader.initialize(split, context);
        while (reader.nextKeyValue()) {
          parts.get(0).add(value.apply(reader.getCurrentValue()));
        }
      }
    }
    return parts.stream().flatMap(List::stream).toList();
  }

  private void check(List<byte[]> records) throws Exception {
    assertThat(read(record -> ByteBuffer.wrap(record.toByteArray())))
        .isEqualTo(records.stream().map(ByteBuffer::wrap).toList());
  }

  private void checkNumbers(int count) throws Exception {
    assertThat(read(VariableRecord::index)).isEqualTo(LongStream.range(0, count).boxed().toList());
  }

  private static List<byte[]> records(long seed, String alphabet, int count, int most) {
    Random random = new Random(seed);
    return Stream.generate(() -> Data.from(random, Data.hex(alphabet), random.nextInt(most + 1)))
        .limit(count)
        .toList();
  }

  @Test
  void payloadFullOfFalseHeadersAndACutEndGiveTheTrueRecords() throws Exception {
    for (int seed = 0; seed < 12; seed++) {
      List<byte[]> records = records(seed, "00 00 00 00 04 05 08 0c 11", 120, 16);
      byte[] file =
          BinaryCodec.concat(
              FramingTest.rdw(records),
              Data.hex(seed % 2 == 0 ? "" : "00140000 00040000 00040000 0004"));
      InputSettings.on(conf)
          .paths(Data.file(dir, "in" + seed, file).toString())
          .recordLength(16)
          .skipPartial(true)
          .splitSize(5 + 7 * seed);
      check(records);
      checkNumbers(records.size());
    }
  }

  @Test
  @Tag("slow")
  void aFullScanReadsLittleMoreThanTheFileAndASecondOneLess() throws Exception {
    List<byte[]> records = records(1, "00 00 01 40 c1 f0 0c", 60_000, 500);
    byte[] file = FramingTest.rdw(records);
    InputSettings.on(conf).paths(Data.file(dir, "in", file).toString()).splitSize(4 << 20);
    long before = bytesRead();
    check(records);
    long first = bytesRead() - before;
    check(records);
    assertThat(first).isBetween((long) file.length, file.length * 5L / 4);
    assertThat(bytesRead() - before - first).isLessThan(first).isLessThan(file.length * 21L / 20);
    InputSettings.on(conf).indexFirst(true);
    checkNumbers(records.size());
  }

  @Test
  @Tag("slow")
  void aFalseChainThatNeverEndsCostsOneWalk() throws Exception {
    List<byte[]> records = Collections.nCopies(300_000, Data.hex("4142 000c0000 4344"));
    byte[] file = FramingTest.rdw(records);
    InputSettings.on(conf)
        .paths(Data.file(dir, "in", file).toString())
        .recordLength(100)
        .splitSize(300_005);
    long before = bytesRead();
    check(records);
    assertThat(bytesRead() - before).isLessThan(3L * file.length);
    checkNumbers(records.size());
  }

  @Test
  @Tag("slow")
  void blocksAndLinesAreProvenToo() throws Exception {
    List<byte[]> records = records(2, "00 00 00 08 09 41", 20_000, 500);
    InputSettings.on(conf)
        .paths(Data.file(dir, "vb", FramingTest.spanned(records, 4000)).toString())
        .framing("vb")
        .recordLength(500)
        .splitSize(700_001);
    check(records);
    checkNumbers(records.size());
    List<String> lines =
        IntStream.range(0, 20_000).mapToObj(i -> "x".repeat(i % 7)).toList().subList(0, 19_998);
    InputSettings.on(conf)
        .paths(Data.file(dir, "lines", String.join("\r\n", lines) + "\n\n\n").toString())
        .framing("lines")
        .recordLength(6)
        .splitSize(997);
    check(lines.stream().map(line -> line.getBytes(UTF_8)).toList());
    checkNumbers(lines.size());
  }

  @Test
  void aBadHeaderIsReportedWithItsNumberInTheFile() {
    byte[] file = FramingTest.rdw(Collections.nCopies(200, Data.hex("414243444546")));
    file[1982] = 1;
    InputSettings.on(conf)
        .paths(Data.file(dir, "in", file).toString())
        .recordLength(6)
        .splitSize(505);
    assertThatThrownBy(() -> read(VariableRecord::length))
        .hasMessageContaining("record 198, offset 1980");
  }

  @Test
  @Tag("slow")
  void fiveRecordsOfAGibibyteTakeOneBuffer() throws IOException {
    // Only the first 16 MiB have headers, which is as far as any reading may go.
    long[] starts = LongStream.range(0, 512).map(i -> i << 15).toArray();
    InputSettings.on(conf)
        .paths(Data.sparse(dir.resolve("in"), 1L << 30, Data.hex("80000000"), starts).toString());
    long before = bytesRead();
    List<Long> read =
        Tool.spark()
            .newAPIHadoopRDD(
                conf, VariableRecordInputFormat.class, FileOffset.class, VariableRecord.class)
            .map(pair -> bytesRead())
            .take(5);
    assertThat(read).hasSize(5);
    assertThat(read.get(4) - before).isBetween(5L << 15, 1L << 20);
  }
}
