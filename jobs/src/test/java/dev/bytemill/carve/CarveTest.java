package dev.bytemill.carve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.format.carve.FileType;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.carve.CarveKernel;
import dev.bytemill.kernel.carve.Carved;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that their own tools made are found where they were put, and nothing else is. */
@Tag("slow")
class CarveTest {
  private static final String MAKE =
      """
      set -e
      seq 30000 >.text; head -c 9000 .text >.short; head -c 300000 /usr/bin/bash >.binary
      convert -seed 1 -size 200x150 plasma: a.png
      convert a.png a.jpg; convert a.png -interlace Plane b.jpg; convert a.png a.gif
      convert a.png a.bmp; convert a.png -colors 16 -compress RLE BMP3:b.bmp
      cwebp -quiet a.png -o a.webp; cwebp -quiet -lossless a.png -o b.webp
      sox -n -r 8000 a.wav synth 2 sine 440
      zip -q a.zip .text .binary .short; zip -q - .short .text | cat >b.zip; zip -q0 -fz c.zip .binary .short
      gzip <.binary >a.gz; bzip2 <.text >a.bz2; xz <.binary >a.xz; zstd -qc .binary >a.zst
      echo 'int main() { return 0; }' | gcc -xc - -o a.elf; echo 'int a;' | gcc -xc -c - -o b.elf
      objcopy -O pei-x86-64 -j .text -j .data a.elf a.exe 2>/dev/null
      sqlite3 a.sqlite 'CREATE TABLE t AS SELECT value FROM generate_series(1, 9000)'
      """;

  @TempDir static Path made;
  @TempDir Path dir;
  private static final Map<String, byte[]> FILES = new TreeMap<>();

  @BeforeAll
  static void makeFiles() throws IOException {
    Shell.needs("command -v convert cwebp sox zip bzip2 xz zstd gcc objcopy sqlite3 qemu-img");
    Shell.bash(made, MAKE).ok();
    for (String name : Data.names(made)) {
      if (!name.startsWith(".")) {
        FILES.put(name, Files.readAllBytes(made.resolve(name)));
      }
    }
    FILES.put("a.pdf", pdf());
    FILES.put(
        "a.avi",
        riff(
            "RIFF",
            "AVI ",
            riff("LIST", "hdrl", riff("avih", "", new byte[56])),
            riff("LIST", "movi", riff("00dc", "", new byte[900]))));
  }

  private static byte[] riff(String name, String type, byte[]... parts) {
    byte[] body = Stream.of(parts).reduce(type.getBytes(UTF_8), BinaryCodec::concat);
    return ByteBuffer.allocate(8 + body.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(name.getBytes(UTF_8))
        .putInt(body.length)
        .put(body)
        .array();
  }

  /** It has an end mark inside a stream, and an update. */
  private static byte[] pdf() {
    String text =
        "%PDF-1.4\n"
            + "1 0 obj\n"
            + "<</Length 14/P<</Length 1>>>>\n"
            + "stream\n"
            + "endobj\n"
            + "%%EOF\n\n\n"
            + "endstream\n"
            + "endobj\n";
    for (int update = 0; update < 2; update++) {
      text += (2 + update) + " 0 obj\n<< /A (endobj (>>) stream \\)) >>\nendobj\n";
      text +=
          "xref\n0 1\n0000000000 65535 f \ntrailer\n<< >>\nstartxref\n"
              + text.length()
              + "\n%%EOF\n";
    }
    return text.getBytes(UTF_8);
  }

  private static List<String> rows(Result result) {
    return result.rows().stream()
        .map(
            row ->
                Stream.of("offset", "length", "type", "status")
                    .map(key -> row.get(key).asText())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  private Result carve(byte[] image, String more) {
    return Tool.run("carve --format jsonl %" + more, Data.file(dir, "image", image));
  }

  @Test
  void everyFileComesOutExactlyInEveryWay() throws IOException {
    ByteArrayOutputStream image = new ByteArrayOutputStream();
    List<String> expected = new ArrayList<>();
    Map<String, byte[]> extracted = new TreeMap<>();
    Random random = new Random(1);
    for (int filler = 0; filler < 3; filler++) {
      for (Map.Entry<String, byte[]> file : FILES.entrySet()) {
        int gap = 1 + random.nextInt(60_000);
        image.write(
            filler == 0
                ? new byte[gap]
                : filler == 1
                    ? Data.random(gap, gap)
                    : Data.from(random, "BMZ 12.%P".getBytes(UTF_8), gap));
        String type = file.getKey().substring(2);
        expected.add(image.size() + " " + file.getValue().length + " " + type + " whole");
        extracted.put(image.size() + "." + type, file.getValue());
        image.write(file.getValue());
      }
    }
    assertThat(FILES.keySet().stream().map(name -> name.substring(2)).distinct())
        .hasSameSizeAs(FileType.values());
    image.write(new byte[512 - image.size() % 512]);
    for (String way :
        List.of(
            "",
            " --split-size 1",
            " --engine spark --split-size 700K",
            " --extract " + dir + "/out")) {
      assertThat(rows(carve(image.toByteArray(), way).ok())).as(way).isEqualTo(expected);
    }
    assertThat(Data.names(dir.resolve("out/image"))).containsExactlyElementsOf(extracted.keySet());
    extracted.forEach(
        (name, bytes) -> assertThat(dir.resolve("out/image/" + name)).hasBinaryContent(bytes));

    Shell.bash(dir, "qemu-img convert -c -f raw -O qcow2 image a.qcow2; gzip -1 -k image").ok();
    for (String name : List.of("a.qcow2", "image.gz")) {
      assertThat(
              rows(
                  Tool.run(
                          "carve --unpack --format jsonl % --extract %",
                          dir.resolve(name), dir.resolve("out"))
                      .ok()))
          .isEqualTo(expected);
      Shell.bash(dir, "diff -r out/image out/" + name).ok();
    }
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("carve", "true")
                .load(dir + "/image")
                .drop("path")
                .collectAsList()
                .stream()
                .map(row -> row.mkString(" ")))
        .isEqualTo(expected);
  }

  @Test
  void aFileThatTheInputEndsWithinIsCut() {
    FILES.forEach(
        (name, bytes) -> {
          int length = name.equals("a.pdf") ? 90 : bytes.length * 2 / 3;
          assertThat(
                  rows(
                      carve(BinaryCodec.concat(new byte[7], Arrays.copyOf(bytes, length)), "")
                          .ok()))
              .as(name)
              .containsExactly("7 " + length + " " + name.substring(2) + " cut");
        });
  }

  @Test
  void aFileWithAWrongChecksumIsNotListed() {
    for (String name :
        List.of("a.png", "a.zip", "b.zip", "c.zip", "a.gz", "a.bz2", "a.xz", "a.zst")) {
      byte[] bytes =
          BinaryCodec.concat(BinaryCodec.concat(new byte[1], FILES.get(name)), new byte[1 << 20]);
      bytes[FILES.get(name).length / 2] ^= 4;
      assertThat(rows(carve(bytes, " --type " + name.substring(2)).ok())).as(name).isEmpty();
    }
  }

  @Test
  void aThumbnailIsListedOnlyWhenAskedFor() {
    byte[] inner = FILES.get("b.jpg");
    byte[] outer = FILES.get("a.jpg");
    int start = CarveKernel.WINDOW - 3;
    byte[] image =
        ByteBuffer.allocate(start + outer.length + 4 + inner.length)
            .position(start)
            .put(outer, 0, 2)
            .putShort((short) 0xFFE1)
            .putShort((short) (2 + inner.length))
            .put(inner)
            .put(outer, 2, outer.length - 2)
            .array();
    String photo = start + " " + (image.length - start) + " jpg whole";
    String thumbnail = (start + 6) + " " + inner.length + " jpg whole";
    assertThat(rows(carve(image, " --split-size 1").ok())).containsExactly(photo);
    assertThat(rows(carve(image, " --split-size 1 --nested").ok()))
        .containsExactly(photo, thumbnail);
    assertThat(rows(carve(image, " --align 256K+3").ok())).containsExactly(thumbnail);
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("carve", "true")
                .load(dir + "/image")
                .count())
        .isOne();
  }

  @Test
  void aPictureThatHasOverwrittenAFileIsNeverHiddenInSilence() {
    byte[] gif = FILES.get("a.gif");
    byte[] wav = FILES.get("a.wav").clone();
    System.arraycopy(gif, 0, wav, 4096, gif.length);
    carve(wav, "").said(0, "may have overwritten", "--nested");
    assertThat(rows(carve(Arrays.copyOf(wav, wav.length - 1), "").ok()))
        .containsExactly("0 " + (wav.length - 1) + " wav cut", "4096 " + gif.length + " gif whole");
  }

  @Test
  void bombsAndOverlappingSignaturesMeetALimit() throws IOException {
    Shell.bash(dir, "(echo; head -c 200M /dev/zero | zstd -q) >bomb").ok();
    assertThat(
            Tool.run("carve %", dir.resolve("bomb"))
                .said(0, "1 candidate(s), the first at offset 1")
                .text())
        .isEmpty();
    ByteBuffer image = ByteBuffer.allocate(3 << 20);
    for (int i = 0; i < 10_000; i++) {
      image.put(FILES.get("a.png"), 0, 8).putInt(2 << 20).put("IHDR".getBytes(UTF_8));
    }
    assertThat(carve(image.array(), "").said(0, "a limit on work").text()).isEmpty();
    assertThat(carve(Data.random(3, 64 << 20), "").ok().text()).isEmpty();
  }

  @Test
  void noMutationBreaksAWalk() {
    Random random = new Random(4);
    CarveKernel kernel = CarveKernel.of(List.of(), Alignment.ANY, false, CarveKernel.WINDOW);
    FILES.forEach(
        (name, bytes) -> {
          int unchanged = 0;
          for (int round = 0; round < 120; round++) {
            byte[] changed = bytes.clone();
            for (int i = random.nextInt(3); i >= 0; i--) {
              int near = random.nextInt(Math.min(bytes.length, 1 << (3 + random.nextInt(8))));
              changed[random.nextInt(3) > 0 ? near : bytes.length - 1 - near] =
                  (byte) new int[] {0, -1, 127, -128, random.nextInt()}[random.nextInt(5)];
            }
            List<Carved.CarvedFile> found =
                Folds.total(kernel, Memory.input(changed), 1, 1).files();
            assertThat(found)
                .as(name)
                .allMatch(file -> file.length() > 0 && file.end() <= bytes.length);
            unchanged += found.size() == 1 && !found.get(0).cut() ? 1 : 0;
          }
          assertThat(unchanged).as(name).isLessThan(120);
        });
  }
}
