package dev.bytemill.kernel;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.io.util.Digest;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What checkpoints hold is stored data, and changes only with the format's version. */
class StoredFormatTest {
  /** What version 1 stores for each kernel of the law suite. Add to these; never change one. */
  private static final List<String> VERSION_1 =
      List.of(
          "155a8137",
          "40d7bcb1",
          "1c4feef5",
          "0916e03d",
          "6018d5c4",
          "8cf1e284",
          "677436b6",
          "fae76c01",
          "3b0f9b28",
          "4779b41f",
          "98dc8d40",
          "c8b73a79",
          "23854bbd",
          "963326ea",
          "39913499",
          "228c0436",
          "f4dc098b",
          "e28c4e78",
          "c3cbaa4d",
          "1a6ae45f",
          "a609878f",
          "3c3fb715",
          "8851aa7e",
          "3a5840fa",
          "b461bf47",
          "c970c306",
          "4847e235",
          "ac45ed2b",
          "81970534",
          "8a8c0024",
          "61646937");

  @TempDir Path dir;

  private static <P> String stored(LawCase<P> law) {
    Kernel<P> kernel = law.kernel();
    byte[] bytes = law.data().apply(new Random(1), 900);
    P partial = Folds.total(kernel, LawTest.input(kernel, new Memory(bytes, 900), 0), 100, 100);
    return Digest.of(
            List.of(
                kernel.fingerprint(),
                HexFormat.of().formatHex(BinaryCodec.encode(kernel, partial))))
        .substring(0, 8);
  }

  @Test
  void fingerprintsAndPayloadsStayAsTheyWere() {
    assertThat(LawTest.cases().map(StoredFormatTest::stored))
        .containsExactlyInAnyOrderElementsOf(VERSION_1);
  }

  private static int crc(ByteBuffer segment, int from, int length) {
    CRC32C crc = new CRC32C();
    crc.update(segment.array(), from, length);
    return (int) crc.getValue();
  }

  @Test
  void aSegmentIsAsDocumentedAndALaterVersionIsRefused() throws IOException {
    Object[] paths = {dir.resolve("state"), Data.file(dir, "in", "abcde")};
    Tool.run("checksum --offset 2 --checkpoint % %", paths).ok();
    Path job = dir.resolve("state").resolve(Data.names(dir.resolve("state")).get(0));
    Path file = job.resolve(Data.names(job).get(0));
    ByteBuffer segment = ByteBuffer.wrap(Files.readAllBytes(file));

    assertThat(new String(segment.array(), 0, 8, US_ASCII)).isEqualTo("BYTEMILL");
    assertThat(segment.position(8).getInt()).isEqualTo(1);
    assertThat(segment.getInt()).isEqualTo(crc(segment, 0, 12));
    assertThat(List.of(segment.position(32).getLong(), segment.getLong())).containsExactly(2L, 5L);
    assertThat(segment.get()).isOne();
    int length = segment.getInt();
    assertThat(segment.getInt()).isEqualTo(crc(segment, 16, 37));
    assertThat(segment.position(57 + length).getInt()).isEqualTo(crc(segment, 57, length));
    assertThat(segment.hasRemaining()).isFalse();

    Files.write(file, segment.putInt(8, 2).putInt(12, crc(segment, 0, 12)).array());
    Tool.run("checksum --offset 2 --checkpoint % %", paths).said(3, "format version 2", "upgrade");
  }
}
