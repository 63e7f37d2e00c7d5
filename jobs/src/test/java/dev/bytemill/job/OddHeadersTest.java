package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the usual readers accept is at most a warning, and nothing is given a wrong kind. */
class OddHeadersTest {
  private static final String FORMAT = "666d7420 10000000 0100 0100 401f0000 401f0000 ";

  @TempDir Path dir;

  private Result inspect() {
    return Tool.run("inspect --format jsonl %", dir.resolve("in"));
  }

  private Result wav(String chunks) {
    byte[] body = Data.hex("57415645" + chunks);
    Data.file(
        dir,
        "in",
        ByteBuffer.allocate(8 + body.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(Data.hex("52494646"))
            .putInt(body.length)
            .put(body)
            .array());
    return inspect();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void dataThatSoxWroteToAPipeRunsToTheEnd(int channels) {
    Shell.needs("command -v sox");
    Shell.bash(
            dir,
            "head -c 600 /dev/zero | sox -V0 -t raw -r 8000 -e signed -b 16 -c "
                + channels
                + " - -t wav - | cat >in")
        .ok();
    assertThat(inspect().said(0, "run to the end").numbers("length")).endsWith(600L);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 101})
  void bytesAfterTheDataAreAWarning(int zeros) {
    assertThat(
            wav(FORMAT + "0100 0800 64617461 05000000 0102030405" + "00".repeat(zeros))
                .said(0, "belong to no chunk")
                .numbers("length"))
        .endsWith(5L);
  }

  @Test
  void aMissingPadByteLosesNoChunk() {
    assertThat(
            wav(FORMAT + "0100 0800 4a554e4b 01000000 00 64617461 02000000 0102")
                .ok()
                .column("region"))
        .endsWith("JUNK", "data");
  }

  @Test
  void aWrongBlockSizeIsAWarning() {
    assertThat(
            wav(FORMAT + "0400 0800 64617461 04000000 01020304").said(0, "block size is 4").text())
        .contains("\"frames\":4");
  }

  @Test
  void extensibleRifxHasItsFormat() {
    Shell.needs("command -v sox");
    Shell.bash(dir, "sox -V0 -n -B -b 24 -c 3 -t wav in trim 0 4s").ok();
    assertThat(inspect().ok().text()).contains("\"container\":\"RIFX\",\"format\":\"pcm\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mke2fs -qF -O journal_dev in", "mkfs.fat --mbr=y in"})
  void aJournalIsNoFileSystemAndABootSectorNoDisk(String format) {
    Shell.needs("command -v " + format.split(" ")[0]);
    Shell.bash(dir, "truncate -s 8M in; " + format).ok();
    assertThat(inspect().ok().column("kind")).containsExactly("unknown");
  }
}
