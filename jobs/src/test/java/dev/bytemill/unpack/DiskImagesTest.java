package dev.bytemill.unpack;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bytemill.mapreduce.ByteRange;
import dev.bytemill.mapreduce.ByteRangeInputFormat;
import dev.bytemill.mapreduce.FileOffset;
import dev.bytemill.mapreduce.InputSettings;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.Adler32;
import java.util.zip.CRC32C;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Results on an image are those on the raw disk. */
@Tag("slow")
class DiskImagesTest {
  @TempDir Path dir;

  /** Runs a script in a folder that has links to all images. */
  private void prepare(String script) {
    Shell.bash(dir, "set -e; I=" + Images.folder() + "; " + script).ok();
  }

  private static Result search(Object image, String more) {
    return Tool.run("search --unpack --format jsonl -t needle %" + more, image);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "best.E01",
        "parts.E01",
        "old.E01",
        "smart.s01",
        "plain.qcow2",
        "v2.qcow2",
        "zstd.qcow2",
        "top.qcow2",
        "thin.qcow2",
        "renamed.vmdk",
        "stream.vmdk",
        "flat.vmdk",
        "two.vmdk",
        "child.vmdk",
        "dynamic.vhd",
        "fixed.vhd",
        "disk.vhdx",
        "split.000",
        "plain.qcow2.gz",
        "disk.bgz",
        "disk.xz",
        "disk.zst"
      })
  void theDiskInsideIsRead(String name) throws IOException {
    Path image = Images.folder().resolve(name);
    for (String way :
        List.of("", " --split-size 70001 --context 9", " --split-size 1M --engine spark")) {
      assertThat(search(image, way).ok().numbers("offset"))
          .as(way)
          .isEqualTo(Data.occurrences(Images.DISK, Images.NEEDLE));
    }
    Tool.run("copy --unpack --split-size 333333 % %", image, dir.resolve("raw")).ok();
    assertThat(Files.readAllBytes(dir.resolve("raw"))).isEqualTo(Images.DISK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"disk.bgz", "disk.xz", "disk.zst"})
  void aFileInBlocksHasManyTasks(String name) {
    JsonNode summary =
        Tool.run(
                "search --decompress -t absent --split-size 1M --summary - %",
                Images.folder().resolve(name))
            .ok()
            .rows()
            .get(0);
    assertThat(summary.get("partitions").asInt()).isGreaterThan(3);
  }

  @Test
  void rawContainersGetOneWarning() {
    Path images = Images.folder();
    Tool.run(
            "count -c % % %",
            images.resolve("best.E01"), images.resolve("fixed.vhd"), images.resolve("split.002"))
        .said(0, "best.E01", "2 more", "--unpack");
    Tool.run("checksum %", images.resolve("best.E01")).ok();
    search(images.resolve("disk.vdi"), "").said(3, "VDI", "qemu-img");
  }

  @Test
  void aDiskThatEndsWithAFixedVhdIsNotThatVhd() {
    prepare("cat $I/disk.raw $I/fixed.vhd >a");
    assertThat(search(dir.resolve("a"), "").ok().rows())
        .hasSize(2 * Data.occurrences(Images.DISK, Images.NEEDLE).size());
  }

  @Test
  void aDirectoryGivesEachDiskOnce() {
    prepare("cp $I/parts.E* $I/split.* $I/flat*.vmdk $I/two*.vmdk .");
    assertThat(Tool.run("count -c --unpack --format jsonl %", dir).ok().column("path"))
        .containsExactly(
            dir + "/flat.vmdk", dir + "/parts.E01", dir + "/split.000", dir + "/two.vmdk");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          cp $I/parts.E* .; rm parts.E03 # parts.E01 # parts.E03, which is missing
          cp $I/parts.E* .; cp parts.E02 parts.E03 # parts.E01 # it is segment 2, not 3
          cp $I/parts.E* .; cp $I/other.E02 parts.E02 # parts.E01 # another image
          cp $I/parts.E* . # parts.E02 # name the first segment
          cp $I/parts.E* .; printf x | dd of=parts.E02 bs=1 seek=9000 conv=notrunc status=none # parts.E01 # parts.E02: the block of data at offset
          cp $I/split.* .; rm split.002 # split.000 # split.002, at offset 2000002
          cp $I/split.* .; truncate -s 9 split.002 # split.000 # ends at offset 9
          head -c 400000 $I/plain.qcow2 >a # a # past the end
          cp $I/plain.qcow2 a; printf @ | dd of=a bs=1 seek=78 conv=notrunc status=none # a # unknown feature at offset 72
          cp $I/thin.qcow2 a # a # plain.qcow2, which is missing
          cp $I/thin.qcow2 plain.qcow2 # plain.qcow2 # a loop
          qemu-img create -q -f qcow2 -b $I/disk.raw -F raw a # a # outside its directory
          ln -s $I/plain.qcow2 .; cp $I/thin.qcow2 a # a # outside its directory
          cp $I/child.vmdk .; cp $I/base.vmdk renamed.vmdk # child.vmdk # has changed since
          head -c 3000000 $I/dynamic.vhd >a # a # footer at offset 2999488 is missing
          """)
  void damageIsNeverData(String script, String name, String message) {
    prepare(script);
    Tool.run("copy --unpack % %", dir.resolve(name), dir.resolve("out")).said(3, message);
    assertThat(dir.resolve("out")).doesNotExist();
  }

  @Test
  void skippingTheOnlySourceOfACopyFails() {
    Result result =
        Tool.run(
            "copy --unpack --skip-unreadable % %",
            Images.folder().resolve("disk.vdi"), dir.resolve("out"));
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.errors()).contains("nothing is written");
  }

  @Test
  void anUnreplayedLogIsRefused() throws IOException {
    ByteBuffer image =
        ByteBuffer.wrap(Files.readAllBytes(Images.folder().resolve("disk.vhdx")))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int header : new int[] {64 << 10, 128 << 10}) {
      image.putLong(header + 48, 7).putInt(header + 4, 0);
      CRC32C sum = new CRC32C();
      sum.update(image.array(), header, 4096);
      image.putInt(header + 4, (int) sum.getValue());
    }
    int log = (int) image.getLong((64 << 10) + 72);
    image.put(log, "loge".getBytes(UTF_8)).putLong(log + 32, 7).putLong(log + 40, 0);
    search(Data.file(dir, "a", image.array()), "").said(3, "not replayed at offset " + log);
  }

  @Test
  void aBackingDirectoryAndADescriptorFromWindowsWork() {
    prepare(
        "cp $I/thin.qcow2 $I/flat-flat.vmdk .; sed 's/$/\\r"
            + "/' $I/flat.vmdk | tr -d '\\0' | iconv -t UTF-16 >flat.vmdk");
    List<Long> offsets = Data.occurrences(Images.DISK, Images.NEEDLE);
    assertThat(
            search(dir.resolve("thin.qcow2"), " --backing-dir " + Images.folder())
                .ok()
                .numbers("offset"))
        .isEqualTo(offsets);
    assertThat(search(dir.resolve("flat.vmdk"), "").ok().numbers("offset")).isEqualTo(offsets);
  }

  @Test
  void aStoredDigestIsShownAndCompared() throws IOException {
    Path image = Images.folder().resolve("best.E01");
    String md5 = Shell.bash(Images.folder(), "md5sum <disk.raw").text().substring(0, 32);
    assertThat(Tool.run("inspect %", image).ok().text())
        .contains("e01", "size 5242880", "segments 1", "md5 " + md5);
    assertThat(Tool.run("checksum --unpack -a md5,sha1 %", image).ok().text()).contains(md5);

    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(image)).order(ByteOrder.LITTLE_ENDIAN);
    int at = new String(bytes.array(), ISO_8859_1).lastIndexOf("hash\0") + 76;
    bytes.put(at, (byte) ~bytes.get(at));
    Adler32 sum = new Adler32();
    sum.update(bytes.array(), at, 32);
    Tool.run(
            "checksum --unpack -a md5 %",
            Data.file(dir, "a.E01", bytes.putInt(at + 32, (int) sum.getValue()).array()))
        .said(1, "verification failed");
  }

  @Test
  void aChangedSegmentInvalidatesACheckpointAndIsNoTarget() {
    prepare("cp $I/parts.E* .");
    String line =
        "search --unpack -t absent --summary - --checkpoint "
            + dir
            + "/state "
            + dir
            + "/parts.E01";
    Tool.run(line).ok();
    assertThat(Tool.run(line).ok().numbers("bytes_reused")).containsExactly(5L << 20);
    prepare("touch -d yesterday parts.E04");
    assertThat(Tool.run(line).ok().numbers("bytes_reused")).containsExactly(0L);
    Tool.run("copy --unpack --overwrite % %", dir.resolve("parts.E01"), dir.resolve("parts.E02"))
        .said(2, "same file");
  }

  @Test
  void aNearlyEmptyTerabyteIsSkipped() {
    prepare("qemu-img create -q -f qcow2 a 1T; qemu-io -c 'write -P 120 700G 512' a >/dev/null");
    assertThat(
            Tool.run("search --unpack -x 0078 --format jsonl %", dir.resolve("a"))
                .ok()
                .numbers("offset"))
        .containsExactly((700L << 30) - 1);
  }

  @Test
  void sqlAndTheInputFormatsReadTheDisk() {
    String image = Images.folder().resolve("parts.E01").toString();
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("unpack", "true")
                .option("text", "needle")
                .option("split-size", "700K")
                .load(image)
                .select("offset")
                .collectAsList()
                .stream()
                .map(row -> row.getLong(0)))
        .containsExactlyInAnyOrderElementsOf(Data.occurrences(Images.DISK, Images.NEEDLE));
    Configuration conf = new Configuration();
    InputSettings.on(conf).paths(image).unpack(true).splitSize(1 << 20);
    assertThat(
            Tool.spark()
                .newAPIHadoopRDD(
                    conf, ByteRangeInputFormat.class, FileOffset.class, ByteRange.class)
                .map(pair -> (long) pair._2().length())
                .reduce(Long::sum))
        .isEqualTo(Images.DISK.length);
  }
}
