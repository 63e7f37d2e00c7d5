package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;

/** Scripts that make a file named {@code in} with the standard tools. */
final class Samples {
  static final String MBR =
      "truncate -s 64K in; printf 'label: dos\\n"
          + "8,8,83,*\\n"
          + "in3: start=32,size=90,type=5\\n"
          + "in5: start=34,size=8\\n"
          + "in6: start=50,size=9,type=7\\n"
          + "in7: start=70,size=1\\n"
          + "' | sfdisk -q in";
  static final String GPT =
      "truncate -s 64K in; printf 'label: gpt\\n"
          + "first-lba: 34\\n"
          + "in1: start=40,size=24,name=café\\n"
          + "in3: start=64,size=9,type=U\\n"
          + "' | sfdisk -q in";
  static final String ELF = "echo 'int a[9]; int main(void) { return a[1]; }' | gcc -xc -o in -";

  private Samples() {}

  static Path make(Path folder, String script) {
    Shell.needs("for tool in sfdisk mke2fs gcc readelf; do command -v $tool || exit; done");
    Result result = Shell.bash(folder, "set -e; " + script);
    assertThat(result.exitCode()).as(result.errors()).isZero();
    return folder.resolve("in");
  }

  /** Two frames of 16-bit stereo, after a chunk of odd size. */
  static byte[] wav(String form) {
    boolean wide = form.equals("RF64");
    ByteBuffer out =
        ByteBuffer.allocate(wide ? 100 : 64)
            .order(form.equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    out.put(form.getBytes(UTF_8)).putInt(wide ? -1 : 56).put("WAVE".getBytes(UTF_8));
    if (wide) {
      out.put("ds64".getBytes(UTF_8)).putInt(28).putLong(92).putLong(8).putLong(2).putInt(0);
    }
    out.put("fmt ".getBytes(UTF_8))
        .putInt(16)
        .putChar('\1')
        .putChar('\2')
        .putInt(8000)
        .putInt(32000)
        .putChar('\4')
        .putChar('\20');
    out.put("note".getBytes(UTF_8))
        .putInt(3)
        .putInt(0)
        .put("data".getBytes(UTF_8))
        .putInt(wide ? -1 : 8);
    out.asShortBuffer().put(new short[] {1, -2, 3, -4});
    return out.array();
  }
}
