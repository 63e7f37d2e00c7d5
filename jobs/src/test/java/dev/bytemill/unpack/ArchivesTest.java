package dev.bytemill.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The members of an archive are the files that it was made of. */
@Tag("slow")
class ArchivesTest {
  @TempDir Path dir;

  @BeforeEach
  void makeTree() {
    Images.folder();
    Data.file(dir, "in/a.txt", "one needle\n");
    Data.file(dir, "in/empty", "");
    Data.file(dir, "in/sub/" + "long-é".repeat(30), Data.random(1, 70_000));
    bash(
        "for at in $(seq 30); do echo needle | dd of=in/sub/holes bs=16K seek=$at status=none;"
            + " done; truncate -s 1M in/sub/holes; chmod 700 in/a.txt");
  }

  private Result bash(String script) {
    return Shell.bash(dir, "set -e; export LC_ALL=C.UTF-8; " + script).ok();
  }

  private List<String> paths(String options, String name) {
    return Tool.run("count -c --format jsonl " + options + "%", dir + "/" + name)
        .ok()
        .column("path")
        .stream()
        .map(path -> path.substring(dir.toString().length() + 1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tar -cf ../x .",
        "tar -Scf ../x .",
        "tar -S --posix -czf ../x .",
        "tar -S --posix --sparse-version=0.0 -cJf ../x .",
        "tar -S --posix --sparse-version=0.1 -cf ../x .",
        "zip -qr ../x.zip .",
        "zip -qr0 -fz ../x.zip .",
        "zip -qr -Z bzip2 - . | cat >../x",
        "7zz a -mm=Deflate64 ../x.zip . >/dev/null"
      })
  void aCopyIsTheTree(String make) {
    bash("cd in; " + make + "; cd ..; [ -e x ] || mv x.zip x");
    Tool.run("copy --unpack % %", dir.resolve("x"), dir.resolve("out")).ok();
    assertThat(bash("diff -r in out; stat -c %a out/a.txt").text()).isEqualTo("700\n");
    for (String way : List.of("", " --split-size 5000", " --split-size 100K --engine spark")) {
      assertThat(
              Tool.run("search --unpack -t needle --format jsonl %" + way, dir.resolve("x"))
                  .ok()
                  .numbers("offset"))
          .containsExactlyInAnyOrderElementsOf(
              LongStream.rangeClosed(0, 30).map(at -> at == 0 ? 4 : at * 16384).boxed().toList());
    }
  }

  @Test
  void membersAreChosenNamedAndNested() {
    bash(
        "cd in; zip -q ../b.zip a.txt empty; gzip -k a.txt; tar -czf ../x.tgz a.txt.gz empty -C .."
            + " b.zip; mkdir ../d; cp ../x.tgz a.txt empty ../d");
    assertThat(paths("--unpack ", "x.tgz"))
        .containsExactly(
            "x.tgz!/a.txt.gz", "x.tgz!/empty", "x.tgz!/b.zip!/a.txt", "x.tgz!/b.zip!/empty");
    assertThat(paths("--unpack --include *.txt ", "d"))
        .containsExactly("d/a.txt", "d/x.tgz!/b.zip!/a.txt");
    assertThat(paths("--unpack --exclude *.zip --exclude empty ", "x.tgz"))
        .containsExactly("x.tgz!/a.txt.gz");
    assertThat(Tool.run("copy % -", dir + "/x.tgz!/b.zip!/a.txt").ok().text())
        .isEqualTo("one needle\n");
    assertThat(Tool.run("copy --unpack % -", dir + "/x.tgz!/a.txt.gz").ok().text())
        .isEqualTo("one needle\n");
    Tool.run("count %", dir + "/b.zip!/none").said(3, "no such member");
    Tool.run("count --decompress %", dir + "/b.zip").said(0, "add --unpack");
    assertThat(Tool.run("inspect --format jsonl %", dir + "/b.zip").ok().column("region"))
        .containsExactly("null", "a.txt", "empty");
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("unpack", "true")
                .option("text", "needle")
                .load(dir + "/x.tgz")
                .where("path LIKE '%!/a.txt'")
                .count())
        .isEqualTo(1);
  }

  @Test
  void imagesInArchivesFindTheirSegments() {
    bash(
        "cp "
            + Images.folder()
            + "/{stream.vmdk,parts.E*} .; tar -cf x.ova stream.vmdk; zip -q x.zip parts.E*");
    assertThat(
            Tool.run(
                    "checksum --unpack -a sha256 --format jsonl % %",
                    dir + "/x.ova", dir + "/x.zip")
                .ok()
                .column("checksum"))
        .containsExactly(Images.sha256(Images.DISK), Images.sha256(Images.DISK));
  }

  @Test
  void aMemberThatCannotBeReadLeavesTheOthers() {
    bash(
        "zip -q x.zip in/empty; zip -q -P secret x.zip in/a.txt; echo >>x.zip; tar -czf - in/a.txt"
            + " | split -d -b 1 - x.tgz.");
    assertThat(paths("--unpack --exclude a.txt ", "x.zip")).containsExactly("x.zip!/in/empty");
    assertThat(Tool.run("copy % -", dir + "/x.tgz.00!/in/a.txt").ok().text())
        .isEqualTo("one needle\n");
  }

  @Test
  void oneTaskReadsACompressedTar() {
    bash("tar -czf x.tgz in; tar -cf x.tar in");
    String line = "search --unpack -t absent --split-size 100K --summary - %";
    assertThat(Tool.run(line, dir + "/x.tgz").ok().numbers("partitions")).containsExactly(1L);
    assertThat(Tool.run(line, dir + "/x.tar").ok().numbers("partitions").get(0)).isGreaterThan(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
              tar -cf y in/a.txt in/empty; head -c 1024 y >x # at offset 1024 is missing
              tar -cf x in/a.txt; echo junk >>x # at offset 10240
              tar -cf x in/empty in/a.txt in/sub; dd if=/dev/zero of=x bs=512 seek=1 count=2 conv=notrunc status=none # after its end mark
          tar -cf y in/a.txt; zip -q0 x.zip y; sed s/needle/noodle/ x.zip >x # CRC does not match
          bgzip <in/a.txt | head -c -28 >x # end mark
          tar -cf x in/a.txt in/empty; printf X | dd of=x bs=1 seek=1030 conv=notrunc status=none # wrong checksum
              zip -q0 x.zip in/a.txt; sed s/needle/noodle/ x.zip >x # CRC does not match
              zip -q x.zip in/a.txt; head -c -5 x.zip >x # end record
              zip -q -P secret x.zip in/a.txt; mv x.zip x # encrypted
              cd in; tar -Pcf ../x ../in/a.txt # outside the target
              tar -cf x in/a.txt; tar -rf x in/a.txt # one would be lost
              cp in/a.txt x; for i in $(seq 8); do gzip x; mv x.gz x; done # deep
          """)
  void damageAndBadNamesWriteNothing(String script, String message) {
    bash(script);
    Tool.run("copy --unpack % %", dir.resolve("x"), dir.resolve("out")).said(3, message);
    assertThat(dir.resolve("out")).doesNotExist();
  }

  @Test
  void linksAreNeitherWrittenNorFollowed() throws IOException {
    bash("ln -s a.txt in/link; tar -cf x in; mkdir out elsewhere; ln -s ../elsewhere out/in");
    Tool.run("copy --unpack % %", dir.resolve("x"), dir.resolve("new"))
        .said(0, "in/link", "not copied");
    assertThat(Tool.run("copy --unpack % %", dir.resolve("x"), dir.resolve("out")).exitCode())
        .isEqualTo(3);
    assertThat(dir.resolve("elsewhere")).isEmptyDirectory();
    Tool.pipe(Files.readAllBytes(dir.resolve("x")), 100, "count --unpack -").said(3, "from a pipe");
  }
}
