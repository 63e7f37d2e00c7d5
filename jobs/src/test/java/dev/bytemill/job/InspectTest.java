package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.header.Inspection;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Memory;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InspectTest {
  @TempDir Path dir;

  private List<JsonNode> inspect(String options) {
    return Tool.run("inspect --format jsonl " + options + "%", dir.resolve("in")).ok().rows();
  }

  private static List<String> parts(List<JsonNode> rows, Function<JsonNode, String> describe) {
    return rows.stream().filter(row -> !row.get("region").isNull()).map(describe).toList();
  }

  private void assertAgreesWithSfdisk(String device, int sector) {
    JsonNode theirs =
        Result.json(Shell.bash(dir, "sfdisk --json " + device).text()).get("partitiontable");
    List<String> expected = new ArrayList<>();
    theirs
        .get("partitions")
        .forEach(
            part ->
                expected.add(
                    part.get("node").asText().replaceFirst(".*\\D", "partition")
                        + " "
                        + part.get("start").asLong() * sector
                        + " "
                        + part.get("size").asLong() * sector
                        + " "
                        + (part.get("type").asText() + " " + part.path("uuid").asText())
                            .toLowerCase(Locale.ROOT)
                        + " "
                        + part.path("name").asText().replace("\\xc3\\xa9", "é")));
    assertThat(
            parts(
                inspect(""),
                row ->
                    String.join(
                        " ",
                        row.get("region").asText(),
                        row.get("offset").asText(),
                        row.get("length").asText(),
                        row.at("/details/type").asText().replace("0x", ""),
                        row.at("/details/guid").asText(),
                        row.at("/details/name").asText())))
        .hasSizeGreaterThan(1)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {Samples.MBR, Samples.GPT})
  void partitionsAreThoseOfSfdisk(String script) {
    Samples.make(dir, script);
    assertAgreesWithSfdisk("in", 512);
  }

  @Test
  void aGptMayHaveLargeSectors() {
    Shell.needs("test -w \"$(losetup -f)\"");
    String device =
        Shell.bash(dir, "truncate -s 9M in; losetup -f --show -b 4096 in").ok().text().strip();
    try {
      Shell.bash(
              dir,
              "printf 'label: gpt\\n,1M\\n,2M\\n' | sfdisk -q --no-reread --no-tell-kernel "
                  + device)
          .ok();
      assertAgreesWithSfdisk(device, 4096);
    } finally {
      Shell.bash(dir, "losetup -d " + device).ok();
    }
  }

  @Test
  void aDamagedGptFallsBackOnItsBackup() throws IOException {
    Path in = Samples.make(dir, Samples.GPT);
    List<String> offsets = Tool.run("inspect --format jsonl %", in).ok().column("offset");
    Data.sparse(in, Files.size(in), Data.hex("77"), 1024 + 32);
    assertThat(
            Tool.run("inspect --format jsonl %", in)
                .said(0, "CRC", "backup is used")
                .column("offset"))
        .isEqualTo(offsets);
    Data.sparse(in, Files.size(in), Data.hex("77"), Files.size(in) - 512 + 60);
    Tool.run("inspect %", in).said(3, "both");
  }

  @Test
  void aLoopingChainAndACutImageAreNamed() throws IOException {
    Path in = Samples.make(dir, Samples.MBR);
    Shell.bash(dir, "head -c 20000 in >cut").ok();
    Tool.run("inspect %", dir.resolve("cut")).said(3, "past the end");
    Data.sparse(
        in, Files.size(in), Data.hex("05 000000 00000000 01000000"), 32 * 512 + 446 + 16 + 4);
    Tool.run("inspect %", in).said(3, "loops", "offset 16384");
  }

  @ParameterizedTest
  @CsvSource({
    "ext2,-b 1024 -O ^sparse_super -O ^resize_inode",
    "ext3,-b 2048 -g 1024",
    "ext4,-b 4096 -g 256",
    "ext4,-b 1024 -O sparse_super2"
  })
  void theSuperblockIsThatOfDumpe2fs(String version, String options) {
    Samples.make(
        dir, "truncate -s 40M in; mke2fs -q -L café -t " + version + " " + options + " in");
    JsonNode details = inspect("").get(0).get("details");
    String theirs = Shell.bash(dir, "dumpe2fs in").text().replaceAll(" +", " ");
    assertThat(theirs)
        .contains(
            "volume name: " + details.get("label").asText() + "\n",
            "UUID: " + details.get("uuid").asText() + "\n",
            "Block size: " + details.get("block_size") + "\n",
            "Block count: " + details.get("blocks") + "\n");
    assertThat(details.get("version").asText()).isEqualTo(version);
    assertThat(details.get("backup_blocks"))
        .map(JsonNode::asText)
        .isNotEmpty()
        .isEqualTo(
            Pattern.compile("Backup superblock at (\\d+)")
                .matcher(theirs)
                .results()
                .map(found -> found.group(1))
                .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Samples.ELF,
        "echo 'int a=1;' | gcc -xc -c -m32 -o in -",
        "echo data >d; objcopy -I binary -O elf32-big d in",
        "echo data >d; objcopy -I binary -O elf64-big d in",
        "seq -f '.section s%g' 66000 | as -o in"
      })
  void sectionsAreThoseOfReadelf(String script) {
    Samples.make(dir, script);
    List<String> expected =
        Pattern.compile(
                "\\[ *[1-9]\\d*] (\\S+) .* \\p{XDigit}{8,} (\\p{XDigit}{6}) (\\p{XDigit}{6}) ")
            .matcher(Shell.bash(dir, "readelf -SW in").ok().text())
            .results()
            .map(
                found ->
                    found.group(1)
                        + " "
                        + Long.parseLong(found.group(2), 16)
                        + " "
                        + Long.parseLong(found.group(3), 16))
            .toList();
    assertThat(
            parts(
                inspect(""),
                row ->
                    row.get("region").asText()
                        + " "
                        + row.get("offset")
                        + " "
                        + row.at("/details/size")))
        .isNotEmpty()
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"RIFF,little,56", "RIFX,big,56", "RF64,little,92"})
  void theSamplesOfAWavFileAreARegion(String form, String endian, long offset) {
    Path in = Data.file(dir, "in", Samples.wav(form));
    List<JsonNode> rows = inspect("");
    assertThat(rows.get(0).get("details").toString())
        .contains("\"format\":\"pcm\",\"channels\":2,\"rate\":8000,\"bits\":16", "\"frames\":2");
    assertThat(
            parts(
                rows,
                row ->
                    row.get("region").asText() + " " + row.get("offset") + " " + row.get("length")))
        .endsWith("data " + offset + " 8");
    assertThat(
            Tool.everyWay(8, "records --region data --layout s:i16[2] --endian % %", endian, in)
                .ok()
                .lines())
        .containsExactly("s_0,s_1", "1,-2", "3,-4");
  }

  @Test
  void everyCommandTakesARegion() throws IOException {
    Path in = Samples.make(dir, Samples.ELF + "; objcopy -O binary -j .text in text");
    Tool.run("copy --region .text % %", in, dir.resolve("ours")).ok();
    assertThat(dir.resolve("ours")).hasSameBinaryContentAs(dir.resolve("text"));
    Tool.run("count --region nothing %", in).said(2, "nothing", ".text, ");
    Samples.make(dir, "rm in; " + Samples.GPT);
    Data.sparse(in, Files.size(in), "key".getBytes(UTF_8), 40 * 512, 64 * 512 - 1, 64 * 512 + 7);
    Shell.bash(dir, "gzip -k in").ok();
    assertThat(
            Tool.run("search -t key --region partition3 --format jsonl %", in)
                .ok()
                .numbers("offset"))
        .containsExactly(64 * 512 + 7L);
    assertThat(
            Tool.run(
                    "dump --decompress --region PARTITION3 --offset 7 --length 3 %.gz"
                        .replace("%", in.toString()))
                .ok()
                .text())
        .startsWith("00008007: 6b65 79 ");
    Tool.pipe(new byte[9], 9, "inspect -").said(2, "pipe");
    assertThat(
            Tool.run("inspect --format jsonl %", Data.file(dir, "empty", "")).ok().column("kind"))
        .containsExactly("unknown");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        Samples.MBR,
        Samples.GPT,
        Samples.ELF,
        "truncate -s 256K in; mke2fs -q in",
        "RIFF",
        "RF64"
      })
  void aDamagedHeaderGivesRegionsOrAMessage(String sample) throws IOException {
    byte[] whole =
        sample.startsWith("R")
            ? Samples.wav(sample)
            : Files.readAllBytes(Samples.make(dir, sample));
    int[] telling =
        IntStream.range(0, whole.length)
            .filter(
                i ->
                    whole[i] != 0 && (i < 1500 || i > whole.length - 2000 || whole.length > 30_000))
            .toArray();
    Random random = new Random(23);
    Set<Boolean> refused = new HashSet<>();
    for (int round = 0; round < 1500; round++) {
      byte[] bytes = whole.clone();
      for (int n = random.nextInt(4); n > 0; n--) {
        int at =
            Math.min(bytes.length - 1, telling[random.nextInt(telling.length)] + random.nextInt(4));
        Arrays.fill(
            bytes,
            at,
            Math.min(bytes.length, at + (1 << random.nextInt(4))),
            (byte) new int[] {0, 0xFF, 0x7F, 5, random.nextInt()}[random.nextInt(5)]);
      }
      int length = round % 4 == 0 ? telling[random.nextInt(telling.length)] : bytes.length;
      try {
        Inspection found =
            Inspection.of(
                Memory.input(Arrays.copyOf(bytes, length)), Stores.localOnly(), warning -> {});
        found.regions().forEach(found::requireWhole);
        assertThat(found.regions())
            .allMatch(
                region ->
                    region.length() == 0
                        || (region.offset() >= 0
                            && region.length() > 0
                            && region.offset() + region.length() <= length));
        refused.add(false);
      } catch (Failure e) {
        assertThat(e).hasMessageStartingWith("memory: ").hasMessageContaining("offset");
        refused.add(true);
      }
    }
    assertThat(refused).containsOnly(true, false);
  }
}
