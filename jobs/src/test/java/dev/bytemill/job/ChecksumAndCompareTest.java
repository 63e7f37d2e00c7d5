package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChecksumAndCompareTest {
  @TempDir Path dir;

  @Test
  void givesTheCheckValues() {
    assertThat(
            Tool.everyWay(
                    9,
                    "checksum -a crc32c,CRC-32 --format jsonl %",
                    Data.file(dir, "in", "123456789"))
                .ok()
                .column("checksum"))
        .containsExactly("e3069283", "cbf43926");
  }

  @ParameterizedTest
  @CsvSource({"sha256,sha256sum", "sha1,sha1sum", "md5,md5sum", "blake3,b3sum"})
  void listsAreThoseOfTheStandardTools(String algorithm, String tool) {
    Shell.needs("command -v " + tool);
    Data.file(dir, "in/a", Data.random(13, 300_001));
    Data.file(dir, "in/b\\ \nc", "");
    Result theirs = Shell.bash(dir, tool + " \"$PWD\"/in/* | tee list").ok();
    assertThat(
            Tool.run(
                    "checksum -a % --split-size 70000 --engine spark %",
                    algorithm, dir.resolve("in"))
                .ok()
                .text())
        .isEqualTo(theirs.text());
    assertThat(Tool.run("checksum --check %", dir.resolve("list")).ok().lines())
        .hasSize(2)
        .allMatch(line -> line.endsWith(": OK"));
  }

  @Test
  void aChangedByteFailsTheCheck() throws IOException {
    Path in = Data.file(dir, "in", "123456780");
    Path list = Data.file(dir, "list", ("\ufeffE3069283 *" + in + "\r\n\r\n").getBytes(UTF_16LE));
    Result result = Tool.run("checksum --check %", list);
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.lines()).containsExactly(in + ": FAILED");
    Data.file(dir, "in", "123456789");
    Tool.run("checksum --check %", list).ok();
    Files.delete(in);
    Tool.run("checksum --check %", list).said(3, "no such file");
    Files.writeString(list, "00000000  name \n");
    Tool.run("checksum --check %", list).said(3, "ends in a blank");
  }

  @ParameterizedTest
  @CsvSource({
    "abcdefgh,aXXdeYgh,1+2 5+1",
    "abcd,abcXyz,3+3",
    "abcdef,Xbcd,0+1 4+2",
    "'',a,0+1",
    "abc,abc,''"
  })
  void rangesAreMergedAcrossSplits(String a, String b, String ranges) {
    Object[] files = {Data.file(dir, "a", a), Data.file(dir, "b", b)};
    List<String> expected =
        ranges.isEmpty() ? List.of() : List.of(ranges.replace('+', ',').split(" "));
    Result all = Tool.everyWay(8, "compare --all --format csv % %", files);
    assertThat(all.lines().stream().skip(1)).isEqualTo(expected);
    assertThat(all.exitCode()).isEqualTo(expected.isEmpty() ? 0 : 1);
    assertThat(Tool.everyWay(8, "compare --format csv % %", files).lines().stream().skip(1))
        .isEqualTo(expected.stream().limit(1).toList());
    assertThat(Tool.pipe(a.getBytes(UTF_8), 1, "compare --all --format csv - %", files[1]).text())
        .isEqualTo(all.text());
  }

  @Test
  void compareStopsAtTheFirstRange() throws IOException {
    Result result =
        Tool.run(
            "compare --engine direct % %",
            Data.sparse(dir.resolve("a"), 1L << 40, Data.hex("01"), 9),
            Data.sparse(dir.resolve("b"), 1L << 40, new byte[0]));
    assertThat(result.lines()).containsExactly("offset 9, length 1");
  }

  @Test
  void aCheckOfNoFileFails() {
    Result result =
        Tool.run(
            "checksum --skip-unreadable --check %", Data.file(dir, "list", "00000000  gone\n"));
    assertThat(result.exitCode()).isEqualTo(3);
    assertThat(result.errors()).contains("nothing was verified");
  }

  @ParameterizedTest
  @CsvSource({
    "list,true,sha256",
    "B3SUMS,true,blake3",
    "list,b3sum,blake3",
    "B3SUMS,sha256sum,sha256"
  })
  void aMismatchNamesTheLikeliestAlgorithm(String list, String otherLines, String algorithm) {
    Shell.needs("command -v b3sum");
    Data.file(dir, "a", "a");
    Shell.bash(
            dir, "{ printf '%064d  %s\\n' 0 \"$PWD/a\"; " + otherLines + " \"$PWD/a\"; } >" + list)
        .ok();
    assertThat(Tool.run("checksum --format jsonl --check %", dir.resolve(list)).column("algorithm"))
        .containsOnly(algorithm);
  }
}
