package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Tool;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged description gives a result or one clear line. */
@Tag("slow")
class DescriptionFuzzTest {
  private static final Map<String, String> SOUND =
      Map.of(
          "--copybook",
          "       01 R.\n"
              + "       05 N PIC 9(2) COMP SYNC.\n"
              + "       05 T OCCURS 1 TO 3 DEPENDING ON N.\n"
              + "       10 A PIC S9(3)V9 COMP-3.\n"
              + "       10 B REDEFINES A PIC X(3) VALUE 'a'.\n"
              + "       88 OK VALUE 1.\n"
              + "       05 E PIC -ZZ9.9CR.\n"
              + "       05 P PIC 9PP SIGN LEADING.",
          "--struct r --c-header",
          "#define N(x) (2*x)\n"
              + "#if N(1) > 1\n"
              + "#pragma pack(2)\n"
              + "#endif\n"
              + "enum e {A=1<<2};\n"
              + "typedef long t[N(A)];\n"
              + "struct r { t a; union { int b:3; char c[sizeof(t)]; }; struct r *p; }"
              + " __attribute__((aligned(4)));",
          "--dtype",
          "[('a','<f4',(2,3)),('b',{'names':['c'],'formats':['2S3,i2'],'offsets':[4]}),('','V2')]",
          "--layout",
          "a:i16, g:{b:bits(3), c:text(2)[2]}[2], d:packed(5,2)");

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"--copybook", "--struct r --c-header", "--dtype", "--layout"})
  void seededMutations(String option) {
    Random random = new Random(14);
    Path in = Data.file(dir, "in", new byte[300]);
    for (int round = 0; round < 500; round++) {
      StringBuilder text = new StringBuilder(SOUND.get(option));
      for (int edits = round == 0 ? 0 : 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        int from = random.nextInt(text.length());
        String piece = text.substring(from, Math.min(text.length(), from + random.nextInt(9)));
        text.replace(
            at,
            at + random.nextInt(4),
            random.nextInt(20) == 0
                ? piece.repeat(3000)
                : random.nextInt(9) == 0 ? "99999999" : piece);
      }
      Result result =
          Tool.runTo(
              OutputStream.nullOutputStream(),
              "records --invalid null --partial skip " + option + " % %",
              option.matches(".*(copybook|header)")
                  ? Data.file(dir, "text", text.toString())
                  : text,
              in);
      assertThat(result.errors())
          .as(text.substring(0, Math.min(400, text.length())))
          .doesNotContain("internal error", "out of memory");
      assertThat(result.exitCode())
          .as(result.errors())
          .isIn(round == 0 ? List.of(0) : List.of(0, 2));
    }
  }
}
