package dev.bytemill.unpack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever is changed in a container, the outcome under a small heap is a result or one clear line.
 */
@Tag("slow")
class MutationsIT {
  private static final int ROUNDS = 100;

  @Test
  void everyOutcomeIsAResultOrOneLine(@TempDir Path dir) {
    Shell.bash(
            dir,
            "cp "
                + Images.folder()
                + "/{best.E01,v2.qcow2,zstd.qcow2,top.qcow2,middle.qcow2,base.raw,renamed.vmdk,stream.vmdk,flat*.vmdk,dynamic.vhd,disk.{vhdx,bgz,xz,zst}}"
                + " .; cp --sparse=always base.raw holes; tar -Scf old.tar holes; tar -S --posix"
                + " -cf pax.tar holes; zip -q -fz a.zip flat.vmdk holes")
        .ok();
    Result result =
        Shell.run(
            Shell.builder(
                dir,
                List.of(
                    Shell.JAVA,
                    "-Xmx96m",
                    "-cp",
                    System.getProperty("java.class.path"),
                    Mutator.class.getName(),
                    "best.E01",
                    "v2.qcow2",
                    "zstd.qcow2",
                    "top.qcow2",
                    "renamed.vmdk",
                    "stream.vmdk",
                    "flat.vmdk",
                    "dynamic.vhd",
                    "disk.vhdx",
                    "disk.bgz",
                    "disk.xz",
                    "disk.zst",
                    "old.tar",
                    "pax.tar",
                    "a.zip")));
    assertThat(result.ok().lines())
        .hasSize(15)
        .allMatch(line -> line.matches("\\S+ refused [1-9]\\d*"));
  }

  /** Changes each file in place, and puts its bytes back. */
  static final class Mutator {
    private Mutator() {}

    public static void main(String[] names) throws IOException {
      for (String name : names) {
        Random random = new Random(name.hashCode());
        int refused = 0;
        try (RandomAccessFile file = new RandomAccessFile(name, "rw")) {
          List<Integer> places = places(Files.readAllBytes(Path.of(name)));
          for (int round = 0; round < ROUNDS; round++) {
            int at = places.get(random.nextInt(places.size()));
            byte[] old = new byte[(int) Math.min(1 << random.nextInt(4), file.length() - at)];
            byte[] changed =
                Data.from(
                    random,
                    new byte[] {0, 1, -1, 127, -128, '7', (byte) random.nextInt()},
                    old.length);
            file.seek(at);
            file.readFully(old);
            file.seek(at);
            file.write(changed);
            Result result = Tool.run("search --unpack --count -t needle --length 8M %", name);
            if (result.exitCode() != 0 || result.errors().contains("internal error")) {
              assertThat(result.errors().lines().filter(line -> !line.contains("warning")))
                  .as(name + " at " + at)
                  .singleElement()
                  .asString()
                  .doesNotContain("internal error", "-Xmx1", "OutOfMemory");
              assertThat(result.exitCode()).as(result.errors()).isEqualTo(3);
              refused++;
            }
            file.seek(at);
            file.write(old);
          }
        }
        System.out.println(name + " refused " + refused);
      }
    }

    /** Where headers and tables are: both ends, and the first bytes after a run of zeros. */
    private static List<Integer> places(byte[] bytes) {
      List<Integer> places = new ArrayList<>();
      int zeros = 0;
      for (int at = 0, until = 128; at < bytes.length; at++) {
        until = bytes[at] != 0 && zeros >= 16 ? at + 32 : until;
        zeros = bytes[at] == 0 ? zeros + 1 : 0;
        if (at < until || at >= bytes.length - 128) {
          places.add(at);
        }
      }
      return places;
    }
  }
}
