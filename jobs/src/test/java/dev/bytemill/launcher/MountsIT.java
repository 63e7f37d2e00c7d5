package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets on unusual disks, in a mount namespace that ends with the test. */
@Tag("slow")
class MountsIT {
  private static final String AS_USER = "unshare --user --map-user=1000 --map-group=1000";
  private static final String LOOP_DEVICES = "test -w \"$(losetup -f)\"";

  @TempDir Path dir;

  private Result inNamespace(String script) {
    Shell.needs("unshare -m mount -t tmpfs none /mnt");
    return run("unshare -m", script);
  }

  private Result run(String wrapper, String script) {
    Data.file(dir, "script", Shim.functions() + "set -e; mkdir work; cd work; " + script);
    return Shell.run(Shell.repeated(dir, wrapper + " bash script"));
  }

  /**
   * A script that says whether a command works, so that a test holds afterwards, or changes nothing
   * and reads no file of {@code s}, but for one look at whether records are in a container.
   */
  private static String outcome(String line, String test) {
    return """

    list() { find . -printf '%%p %%y %%m\\n' | sort; find . -type f | sort | xargs cksum; }
    before=$(list)
    if (FAULT_LOG=../calls faulty '' bytemill %s); then
      %s && ! find . -name '.bytemill-*' | grep . && echo works
    else
      code=$?
      [[ $(list) == "$before" ]] || echo 'changed the target'
      (($(grep -cP '^read\\t\\w+\\ts/' ../calls) <= %s)) || echo 'did the work'
      echo refused; exit $code
    fi
    """
        .formatted(line, test, line.startsWith("records") ? 1 : 0);
  }

  private static void assertWorksOrIsRefusedAtOnce(Result result) {
    if (result.exitCode() == 0) {
      assertThat(result.lines()).containsExactly("works");
    } else {
      assertThat(result.lines()).as(result.errors()).containsExactly("refused");
      result.said(3, "t");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-t tmpfs none, t",
    "-t tmpfs none, t/d",
    "--bind other, t",
    "--bind other, t/d",
    "--bind other/file, t/d/b"
  })
  void aTreeIsMergedAcrossAMountPoint(String what, String where) {
    assertWorksOrIsRefusedAtOnce(
        inNamespace(
            "mkdir -p s/d t/d other; echo a >s/a; echo b >s/d/b; echo z >s/z;"
                + " echo old | tee t/a t/d/b >other/file; mount %s %s".formatted(what, where)
                + outcome("copy -f s/. t", "cmp s/a t/a && cmp s/d/b t/d/b && cmp s/z t/z")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy -f s/a t", "records --layout n:u8 s/a --overwrite --output t"})
  void aFileIsAMountPoint(String line) {
    assertWorksOrIsRefusedAtOnce(
        inNamespace(
            "mkdir s; printf 97a >s/a; echo old | tee t >other; mount --bind other t"
                + outcome(line, "grep -q 97 t")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-t tmpfs none", "--bind other"})
  void aDirectoryOfPartsIsAMountPoint(String what) {
    assertWorksOrIsRefusedAtOnce(
        inNamespace(
            "mkdir s t other; printf a >s/a; mount %s t;".formatted(what)
                + " echo old >t/part-00000.csv; : >t/_SUCCESS"
                + outcome(
                    "records --layout n:u8 s/a --overwrite --output-dir t",
                    "grep -q 97 t/part-00000.csv")));
  }

  @Test
  void aUserCopiesOverAReadOnlyFolder() {
    Shell.needs(AS_USER + " true");
    assertWorksOrIsRefusedAtOnce(
        run(
            AS_USER,
            "mkdir -p s/d; echo old | tee s/a s/d/b >s/z; chmod 555 s/d; bytemill copy s t;"
                + " echo new | tee s/a s/d/b >s/z"
                + outcome("copy -f s/. t", "diff -r s t && [[ $(stat -c %a t/d) == 555 ]]")));
  }

  @Test
  void namesThatDifferOnlyInCaseAreNotMergedOnExfat() {
    Shell.needs(LOOP_DEVICES + " -a -w /dev/fuse && command -v mkfs.exfat mount.exfat-fuse");
    Result result =
        inNamespace(
            """
            mkdir s m; echo upper >s/IMG.jpg; echo lower >s/img.jpg
            truncate -s 8M disk; mkfs.exfat disk >/dev/null
            device=$(losetup -f --show disk); trap 'umount m; losetup -d $device' EXIT
            mount.exfat-fuse $device m >/dev/null 2>&1
            bytemill copy --verify s m/t || { code=$?; ls -A m; exit $code; }
            """);
    assertThat(result.said(3, "IMG.jpg", "img.jpg").lines()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "encode --layout n:u32 rows $device",
        "records --layout n:u8 --format jsonl rows --output $device",
        "copy rows $device"
      })
  void aDeviceThatLosesWritesFailsTheJob(String line) {
    Shell.needs(LOOP_DEVICES);
    // The device takes the bytes into its cache. The disk behind it has no room for them.
    inNamespace(
            """
            mkdir small; mount -t tmpfs -o size=16k none small; truncate -s 16M small/disk
            head -c 16K /dev/zero >small/filler; (echo n; seq 30000) >rows
            device=$(losetup -f --show small/disk); trap 'losetup -d $device' EXIT
            bytemill %s --overwrite
            """
                .formatted(line))
        .said(3, "/dev/loop");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy s/a m/t", "copy s m/t", "generate --size 4M --random 1 m/t"})
  void verifyReadsFromTheDisk(String line) {
    Shell.needs(LOOP_DEVICES + " && command -v mkfs.ext4");
    Result result =
        inNamespace(
            """
            mkdir s m; head -c 4M /dev/urandom >s/a; truncate -s 32M disk; mkfs.ext4 -q disk
            mount -o loop disk m
            sectors() { awk '{ print $3 }' /sys/dev/block/$(mountpoint -d m)/stat; }
            before=$(sectors); bytemill %s --verify; echo $((($(sectors) - before) * 512))
            """
                .formatted(line));
    assertThat(Long.parseLong(result.ok().text().strip())).isGreaterThanOrEqualTo(4 << 20);
  }
}
