package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CopyTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"direct", "spark"})
  void rangesMakeOneEqualFileAndLeaveNoPieces(String engine) throws IOException {
    Path in = Data.file(dir, "in", Data.random(14, 100 << 20));
    Files.setPosixFilePermissions(in, PosixFilePermissions.fromString("r-xr-----"));
    Files.setLastModifiedTime(in, FileTime.fromMillis(1_000_000_000_123L));
    Path out = dir.resolve("out");
    Tool.run("copy --verify --split-size 8M --engine % % %", engine, in, out).ok();
    assertThat(Files.mismatch(in, out)).isEqualTo(-1);
    assertThat(Files.getPosixFilePermissions(out)).isEqualTo(Files.getPosixFilePermissions(in));
    assertThat(Files.getLastModifiedTime(out)).isEqualTo(Files.getLastModifiedTime(in));
    assertThat(Data.names(dir)).containsExactly("in", "out");
  }

  @Test
  void holesStayHoles() throws IOException {
    Path in = Data.sparse(dir.resolve("in"), 64 << 20, "abc".getBytes(UTF_8), 0);
    Tool.run("copy % %", in, dir.resolve("out")).ok();
    Tool.run("generate --size 1T --zeros %", dir.resolve("huge")).ok();
    assertThat(Files.mismatch(in, dir.resolve("out"))).isEqualTo(-1);
    assertThat(Files.size(dir.resolve("huge"))).isEqualTo(1L << 40);
    assertThat(Shell.bash(dir, "du -k out huge | cut -f1").ok().lines())
        .map(Integer::valueOf)
        .hasSize(2)
        .allMatch(kib -> kib <= 64);
  }

  @Test
  void oneFileIsNeverBothSourceAndTarget() throws IOException {
    Path in = Data.file(dir, "d/in", "abc");
    for (Path same :
        List.of(
            in,
            Files.createSymbolicLink(dir.resolve("soft"), in),
            Files.createLink(dir.resolve("hard"), in),
            dir.resolve("d"))) {
      Tool.run("copy --overwrite % %", in, same).said(2, "same file");
    }
    Tool.run("copy % %", dir.resolve("d"), dir.resolve("d/sub")).said(2, "into itself");
    Tool.run("copy % %", Data.file(dir, "other", "x"), in).said(3, "--overwrite");
    assertThat(in).hasContent("abc");
  }

  @Test
  void treesAreCopiedAsCpCopiesThem() throws IOException {
    InputsTest.ODD_NAMES.forEach(name -> Data.file(dir, "src/sub/" + name, name));
    Shell.bash(
            dir,
            "mkdir -m 750 src/empty into; : >src/_SUCCESS; ln -s sub src/link; ln -s gone"
                + " src/broken")
        .ok();
    Tool.run("copy --split-size 3 % %", dir.resolve("src"), dir.resolve("new")).ok();
    Tool.run("copy --engine spark % %", dir.resolve("src"), dir.resolve("into")).ok();
    String listing =
        "; find . -printf '%p %y %m %l\\n' -type f -printf '%p %T@\\n' -exec cksum {} + | sort";
    for (String copy : List.of("new", "into/src")) {
      assertThat(Shell.bash(dir, "cd " + copy + listing).ok().text())
          .isEqualTo(Shell.bash(dir, "cd src" + listing).ok().text());
    }
  }

  @Test
  void everyNameWorksAsATarget() throws IOException {
    Path in = Data.file(dir, "in", "abc");
    Path folder = Files.createDirectory(dir.resolve("out"));
    InputsTest.ODD_NAMES.forEach(name -> Tool.run("copy % %", in, folder.resolve(name)).ok());
    assertThat(Data.names(folder)).isEqualTo(InputsTest.ODD_NAMES);
  }

  private String written(int size, String line, Object... values) throws IOException {
    Path out = dir.resolve("out");
    Tool.run(line + " --overwrite " + out, values).ok();
    String whole = Files.readString(out, ISO_8859_1);
    for (int split = 1; split <= size; split++) {
      Tool.run(
              line
                  + " --overwrite --split-size "
                  + split
                  + (split == 3 ? " --engine spark " : " ")
                  + out,
              values)
          .ok();
      assertThat(Files.readString(out, ISO_8859_1)).as("splits of %d", split).isEqualTo(whole);
    }
    assertThat(Tool.run(line + " -", values).ok().bytes()).asString(ISO_8859_1).isEqualTo(whole);
    return whole;
  }

  @Test
  void copiesRangesAndJoins() throws IOException {
    Path a = Data.file(dir, "a", "abcdef");
    assertThat(written(4, "copy --offset 1 --length 3 %", a)).isEqualTo("bcd");
    assertThat(
            written(8, "copy --join % % %", a, Data.file(dir, "e", ""), Data.file(dir, "b", "gh")))
        .isEqualTo("abcdefgh");
    Tool.pipe(Data.hex("61 00 00"), 1, "copy - %", dir.resolve("piped")).ok();
    assertThat(dir.resolve("piped")).hasBinaryContent(Data.hex("61 00 00"));
  }

  @Test
  void atPatchesWithoutTruncating() {
    Path target = Data.file(dir, "target", "abcdef");
    Tool.run("copy --at 2 --verify % %", Data.file(dir, "patch", "X\0"), target).ok();
    assertThat(target).hasContent("abX\0ef");
    Tool.run("copy --at 7 % %", dir.resolve("patch"), target).said(3, "offset 7");
  }

  @Test
  void generatedBytesDependOnTheOffsetAlone() throws IOException {
    assertThat(written(8, "generate --size 8 -t abc")).isEqualTo("abcabcab");
    SplittableRandom words = new SplittableRandom(42);
    byte[] expected =
        ByteBuffer.allocate(24)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(words.nextLong())
            .putLong(words.nextLong())
            .putLong(words.nextLong())
            .array();
    assertThat(written(10, "generate --size 21 --random 42"))
        .isEqualTo(new String(expected, 0, 21, ISO_8859_1));
    Tool.run("generate --size 1 --random abc -").said(2, "'abc' is not a whole number");
  }

  @Test
  void replacesAsAStringDoes() throws IOException {
    Random random = new Random(15);
    for (int round = 0; round < 60; round++) {
      byte[] alphabet = (round % 2 == 0 ? "aab" : "aaaaaaaab").getBytes(UTF_8);
      String text = new String(Data.from(random, alphabet, random.nextInt(60)), UTF_8);
      String old = new String(Data.from(random, alphabet, 1 + random.nextInt(5)), UTF_8);
      String with = "aXaYbZW".substring(0, random.nextInt(8));
      Result result =
          Tool.run(
                  "replace -t % --with-text % --format jsonl --overwrite --split-size % --engine %"
                      + " % %",
                  old,
                  with,
                  1 + random.nextInt(9),
                  round < 3 ? "spark" : "direct",
                  Data.file(dir, "in", text),
                  dir.resolve("out"))
              .ok();
      assertThat(Files.readString(dir.resolve("out"))).isEqualTo(text.replace(old, with));
      assertThat(result.numbers("replacements")).containsExactly(text.split(old, -1).length - 1L);
      assertThat(
              Tool.pipe(text.getBytes(UTF_8), 2, "replace -t % --with-text % - -", old, with)
                  .ok()
                  .text())
          .isEqualTo(text.replace(old, with));
    }
  }

  @Test
  void aTreeKeepsSpecialBitsAndHardLinks() {
    Data.file(dir, "s/shared/a", "one file");
    Shell.bash(dir, "chmod 3775 s/shared; ln s/shared/a s/b; chmod 4755 s/b; mkdir t").ok();
    String listing = "; find . -printf '%p %m %n %u\\n' | sort; find . -samefile b | wc -l; cat b";
    for (String text : List.of("first", "first", "second")) {
      Shell.bash(dir, "grep -q " + text + " s/b || { echo " + text + " >s/b; chmod 4755 s/b; }")
          .ok();
      Tool.run(
              "copy --overwrite --checkpoint % % %",
              dir.resolve("state"), dir.resolve("s"), dir.resolve("t"))
          .ok();
      assertThat(Shell.bash(dir, "cd t/s" + listing).ok().text())
          .isEqualTo(Shell.bash(dir, "cd s" + listing).text())
          .contains("3775", "4755 2");
    }
  }
}
