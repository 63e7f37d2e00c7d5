package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecompressTest {
  @TempDir Path dir;

  private Path packed(String tool, String script) {
    Shell.needs("command -v " + tool);
    Shell.bash(dir, script.replace("TOOL", tool + " -c") + " >in").ok();
    return dir.resolve("in");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd", "lz4"})
  void everyMemberIsRead(String tool) {
    Path in = packed(tool, "(printf xxab | TOOL; printf '' | TOOL; printf cdabcd | TOOL)");
    assertThat(
            Tool.everyWay(1, "search -t abcd --decompress --format jsonl %", in)
                .ok()
                .numbers("offset"))
        .containsExactly(2L, 6L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd", "lz4"})
  void dataMayEndOnlyBetweenMembers(String tool) throws IOException {
    long first = Files.size(packed(tool, "seq 20 | TOOL"));
    byte[] whole = Files.readAllBytes(packed(tool, "(seq 20 | TOOL; seq 30 | TOOL)"));
    for (int length = 0; length <= whole.length; length++) {
      byte[] bytes = Arrays.copyOf(whole, length);
      Path cut = Data.file(dir, "cut.gz", bytes);
      Result file = Tool.run("count -l --format jsonl --decompress %", cut);
      Result pipe = Tool.pipe(bytes, 3, "count -l --format jsonl --decompress -");
      if (length == first || length == whole.length) {
        assertThat(file.ok().numbers("lines"))
            .containsExactly(length == first ? 20L : 50L)
            .isEqualTo(pipe.ok().numbers("lines"));
      } else {
        file.said(3, cut.toString(), "cut short");
        assertThat(pipe.exitCode()).as("a pipe of %d bytes", length).isEqualTo(length == 0 ? 0 : 3);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd", "lz4"})
  void noDamagePassesUnseen(String tool) throws IOException {
    byte[] whole = Files.readAllBytes(packed(tool, "seq 20 | TOOL"));
    Tool.run(
            "count --decompress %",
            Data.file(dir, "tail", BinaryCodec.concat(whole, "more bytes".getBytes(UTF_8))))
        .said(3, "tail", "follows at offset " + whole.length);
    whole[whole.length / 2] ^= 0x10;
    Tool.run("count --decompress %", Data.file(dir, "damaged", whole)).said(3, "damaged");
  }

  @Test
  void withoutTheFlagRawBytesAreReadWithAWarning() throws IOException {
    Path in = packed("gzip", "printf aaaabbbb | TOOL");
    Path named = Files.copy(in, dir.resolve("in.GZ"));
    assertThat(
            Tool.run("count -c --format jsonl %", named)
                .said(0, "looks compressed")
                .numbers("bytes"))
        .containsExactly(Files.size(in));
    Tool.run("records --record-length 1000 %", in).said(3, "looks compressed");
  }

  @Test
  void everyCommandUnpacks() throws IOException {
    Path in = packed("gzip", "printf 123456789 | TOOL");
    assertThat(Tool.run("checksum --decompress %", in).ok().text()).startsWith("e3069283");
    assertThat(Tool.run("records --decompress --layout s:char(3) --first 1 %", in).ok().lines())
        .containsExactly("s", "456", "789");
    assertThat(Tool.pipe(Files.readAllBytes(in), 1, "copy --decompress --offset 7 - -").ok().text())
        .isEqualTo("89");
    Tool.run("compare --decompress % %", in, Data.file(dir, "plain", "123456789")).ok();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip -9 --rsyncable",
        "pigz -C note -i -b 32",
        "pigz -11 -I 1",
        "pigz -z",
        "pigz -z -1",
        "pigz -K",
        "bgzip",
        "pbzip2 -b1",
        "bzip2 -1",
        "xz --format=lzma",
        "xz --format=lzma --lzma1=lc=0,pb=0,dict=48KiB",
        "xz -T2 --block-size=64K -C sha256",
        "xz --x86 --delta=dist=4 --lzma2 -C none",
        "xz --arm64 --lzma2",
        "zstd --long=28",
        "zstd --long=31 --no-check",
        "zstd --ultra -20 -B64K",
        "zstd --format=lz4",
        "pzstd -p 2",
        "lz4 -l",
        "lz4 -BD -B4",
        "lz4 -BX -B4 --no-frame-crc",
        "lz4 -12 --content-size -q"
      })
  void whatTheToolsWriteIsReadAlsoWithPadding(String command) throws IOException {
    Shell.needs("command -v " + command.split(" ")[0]);
    for (String source : List.of("seq 40000", "printf hello", "true")) {
      byte[] plain =
          Shell.bash(dir, source + " | tee plain; cat plain | " + command + " -c >in 2>/dev/null")
              .ok()
              .bytes();
      byte[] packed = Files.readAllBytes(dir.resolve("in"));
      assertThat(Tool.run("copy --decompress % -", dir.resolve("in")).ok().bytes())
          .as(source)
          .isEqualTo(plain);
      assertThat(
              Tool.pipe(Arrays.copyOf(packed, packed.length + 512), 1000, "copy --decompress - -")
                  .ok()
                  .bytes())
          .as(source)
          .isEqualTo(plain);
      if (plain.length > 100) {
        Tool.run(
                "count --decompress %",
                Data.file(dir, "cut", Arrays.copyOf(packed, packed.length - 2)))
            .said(3, "cut short");
      }
    }
  }

  @Test
  void aSkippableFrameMayComeBeforeLz4() {
    Path in = packed("lz4", "(printf 'P*M\\30\\1\\0\\0\\0z'; printf hello | TOOL)");
    assertThat(Tool.run("copy --decompress % -", in).ok().text()).isEqualTo("hello");
  }

  @Test
  void neitherAFeatureNorALackOfMemoryIsCalledDamage() {
    Path dictionary =
        packed(
            "zstd",
            "for i in $(seq 200); do seq $i 300 >s$i; done; zstd -q --train s* -o d --maxdict 2000"
                + " 2>/dev/null; seq 9 | TOOL -D d");
    assertThat(
            Tool.run("count --decompress %", dictionary)
                .said(3, "dictionary", "not supported")
                .errors())
        .doesNotContain("damaged");
    Path large =
        Data.file(dir, "large", Data.hex("5d 00000060 ffffffffffffffff 00 83fffbffffc0000000"));
    assertThat(
            Tool.run("count --decompress %", large).said(3, "1.5 GiB of memory", "-Xmx").errors())
        .doesNotContain("damaged");
  }

  @Test
  void anArchiveOfSeveralFilesAndTextThatStartsLikeZlibAreReadAsTheyAre() throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(dir.resolve("two")))) {
      zip.putNextEntry(new ZipEntry("a"));
      zip.putNextEntry(new ZipEntry("b"));
    }
    for (Path in : List.of(dir.resolve("two"), Data.file(dir, "formula", "x^2 + y^2 = 1\n"))) {
      assertThat(Tool.run("copy --decompress % -", in).ok().bytes())
          .isEqualTo(Files.readAllBytes(in));
    }
  }
}
