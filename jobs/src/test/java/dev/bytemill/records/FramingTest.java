package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.mapreduce.VariableRecord;
import dev.bytemill.mapreduce.VariableRecordInputFormat;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Encoders;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Records of varying length come out once and whole at any split size, even if their payload
 * imitates headers.
 */
class FramingTest {
  @TempDir Path dir;

  private static byte[] word(int length, int code) {
    return new byte[] {(byte) (length >> 8), (byte) length, (byte) code, 0};
  }

  /** Each payload is itself a run of valid records, or of valid blocks. */
  private static List<byte[]> imitations(Random random, int count, int most) {
    return Stream.generate(
            () -> {
              byte[] unit =
                  random.nextBoolean() ? Data.hex("00050000 41") : Data.hex("00090000 00050000 41");
              byte[] payload = new byte[random.nextInt(most)];
              IntStream.range(0, payload.length).forEach(i -> payload[i] = unit[i % unit.length]);
              return payload;
            })
        .limit(count)
        .toList();
  }

  static byte[] rdw(List<byte[]> records) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    records.forEach(
        record -> file.writeBytes(BinaryCodec.concat(word(record.length + 4, 0), record)));
    return file.toByteArray();
  }

  /** Cuts records into segments, wherever a block is full. */
  static byte[] spanned(List<byte[]> records, int blockSize) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    for (int i = 0; i < records.size(); i++) {
      byte[] record = records.get(i);
      int at = 0;
      do {
        int n = Math.min(record.length - at, blockSize - 8 - block.size());
        block.writeBytes(word(n + 4, (at > 0 ? 2 : 0) | (at + n < record.length ? 1 : 0)));
        block.write(record, at, n);
        at += n;
        if (block.size() > blockSize - 9 || (i == records.size() - 1 && at == record.length)) {
          file.writeBytes(BinaryCodec.concat(word(block.size() + 4, 0), block.toByteArray()));
          block.reset();
        }
      } while (at < record.length);
    }
    return file.toByteArray();
  }

  private static List<String> hex(List<byte[]> records) {
    return records.stream().map(HexFormat.of()::formatHex).toList();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"rdw,1", "rdw,2", "vb,3", "vb,4"})
  void everySplitSizeGivesTheRecords(String framing, long seed) {
    List<byte[]> records = imitations(new Random(seed), 12, 60);
    byte[] bytes = framing.equals("rdw") ? rdw(records) : spanned(records, 37);
    String line =
        "records --format jsonl --with-position --framing "
            + framing
            + " "
            + Data.file(dir, "in", bytes);
    Result all = Tool.everyWay(24, line).ok();
    assertThat(all.column("bytes")).isEqualTo(hex(records));
    assertThat(all.numbers("record")).isEqualTo(LongStream.range(0, 12).boxed().toList());
    assertThat(Tool.everyWay(9, line + " --first 5 --limit 4").ok().lines())
        .isEqualTo(all.lines().subList(5, 9));
    assertThat(Tool.everyWay(3, line + " --count").ok().numbers("records")).containsExactly(12L);
    assertThat(
            Tool.pipe(bytes, 7, "records --format jsonl --framing " + framing).ok().column("bytes"))
        .isEqualTo(hex(records));
    Tool.everyWay(3, line + " --first 13").said(3, "past the end (12 records)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rdw", "vb"})
  void aLargeFileIsReadByManyTasksInEveryWay(String framing) throws IOException {
    List<byte[]> records = imitations(new Random(5), 9000, 700);
    Path in = Data.file(dir, "in", framing.equals("rdw") ? rdw(records) : spanned(records, 4000));
    String line =
        "records --format jsonl --framing "
            + framing
            + " "
            + in
            + " --checkpoint "
            + dir
            + "/state";
    for (String way : List.of(" --split-size 333333", "", " --engine spark")) {
      assertThat(Tool.run(line + way).ok().column("bytes")).isEqualTo(hex(records));
    }
    Shell.bash(dir, "gzip -k in").ok();
    assertThat(
            Tool.run("records --format jsonl --decompress --framing % %", framing, in + ".gz")
                .ok()
                .column("bytes"))
        .isEqualTo(hex(records));
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("framing", framing)
                .option("split-size", "500001")
                .load(in.toString())
                .where("record >= 2")
                .selectExpr("lower(hex(bytes))")
                .as(Encoders.STRING())
                .collectAsList())
        .isEqualTo(hex(records.subList(2, records.size())));
    Configuration conf = new Configuration(false);
    InputSettings.on(conf).paths(in.toString()).framing(framing).splitSize(400_001);
    assertThat(
            Tool.spark()
                .newAPIHadoopRDD(
                    conf, VariableRecordInputFormat.class, FileOffset.class, VariableRecord.class)
                .map(pair -> HexFormat.of().formatHex(pair._2().toByteArray()))
                .collect())
        .isEqualTo(hex(records));
  }

  @ParameterizedTest
  @CsvSource({
    "rdw, 00050000 41 00050100 42 00050000 43, 'record 1, offset 5'",
    "rdw, 00050000 41 00020000 00050000 43, 'record 1, offset 5'",
    "rdw, 00050000 41 00090000 42, offset 5 is cut short",
    "vb, 00090000 00050000 41 00090000 00050200 42, does not begin",
    "vb, 00090000 00050100 41 00090000 00050000 42, no last segment",
    "vb, 00090000 00050200 41, out of order",
    "vb, 00090000 00060000 41, no descriptor word that fits"
  })
  void aBadHeaderFailsWithItsPlace(String framing, String bytes, String message) {
    Tool.everyWay(9, "records --framing % %", framing, Data.file(dir, "in", Data.hex(bytes)))
        .said(3, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--layout s:text(2) --framing lines | 61620d0a 630a 6465 | ab,c,de",
        "--layout s:text(2) --framing lines | efbbbf 61620a | ab",
        "--layout s:text(2) --framing lines --charset IBM037 | 818215 8325 | ab,c",
        "--layout s:text(1) --framing rdw --rdw-order little --rdw-excludes-header | 00000100 61"
            + " 01000000 62 | a,b",
        "--layout n:u8,s:text(1),pad(3) --framing field:n+1 | 016102627f 0163 | a,b,c",
        "--layout s:text(1) --framing rdw --record-length 9 --partial skip | 00060000 6178 0005 | a"
      })
  void otherFramings(String options, String bytes, String texts) {
    Result result =
        Tool.everyWay(
            7,
            "records --trim --format jsonl " + options + " %",
            Data.file(dir, "in", Data.hex(bytes)));
    assertThat(result.exitCode()).as(result.errors()).isZero();
    assertThat(String.join(",", result.column("s"))).isEqualTo(texts);
  }
}
