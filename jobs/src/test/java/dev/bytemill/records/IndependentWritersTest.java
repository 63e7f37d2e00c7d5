package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random descriptions, whose records a compiler or NumPy writes. */
class IndependentWritersTest {
  private static final String[] USAGES = {
    "", "", "COMP-3", "COMP", "SIGN LEADING", "SIGN LEADING SEPARATE", "SIGN TRAILING SEPARATE"
  };
  private static final String[] C_TYPES = {
    "signed char",
    "unsigned char",
    "short",
    "unsigned short",
    "int",
    "unsigned",
    "long long",
    "unsigned long long"
  };

  @TempDir Path dir;

  private void assertRow(String options, List<String> values) {
    assertRow(options, values, false);
  }

  private void assertRow(String options, List<String> values, boolean lossy) {
    Result result =
        Tool.run(
            "records --csv-verbatim " + options.replace("@", dir + "/") + " %", dir.resolve("out"));
    assertThat(result.decoded(lossy).lines().get(1)).isEqualTo(String.join(",", values));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void gnuCobolWritesACopybook(int seed) {
    Shell.needs("command -v cobc");
    Random random = new Random(seed);
    StringBuilder book = new StringBuilder("01 R.\n");
    StringBuilder moves = new StringBuilder();
    List<String> values = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      String usage = USAGES[random.nextInt(USAGES.length)];
      int digits = 1 + random.nextInt(usage.equals("COMP") ? 18 : 38);
      int scale = random.nextInt(digits);
      boolean edited = usage.isEmpty() && digits < 20 && scale > 0 && random.nextBoolean();
      boolean signed = edited || usage.startsWith("SIGN") || random.nextBoolean();
      int times = random.nextInt(4) == 0 ? 2 : 1;
      book.append(
          "05 G%d OCCURS %d. 10 FILLER PIC X(%d). 10 F%1$d PIC %s %s.%n"
              .formatted(
                  i,
                  times,
                  1 + random.nextInt(3),
                  edited
                      ? "-(%d)9.9(%d)".formatted(digits - scale, scale)
                      : (signed ? "S" : "")
                          + "9("
                          + (digits - scale)
                          + ")"
                          + (scale == 0 ? "" : "V9(" + scale + ")"),
                  usage));
      for (int k = 1; k <= times; k++) {
        BigDecimal value =
            new BigDecimal(
                new BigInteger(130, random).mod(BigInteger.TEN.pow(1 + random.nextInt(digits))),
                scale);
        values.add((signed && random.nextBoolean() ? value.negate() : value).toPlainString());
        moves.append("MOVE %s TO F%d(%d).%n".formatted(values.get(values.size() - 1), i, k));
      }
    }
    Data.file(dir, "book.cpy", book.toString());
    Data.file(
        dir,
        "w.cob",
        """
        IDENTIFICATION DIVISION. PROGRAM-ID. W. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
        SELECT F ASSIGN TO "out". DATA DIVISION. FILE SECTION. FD F. COPY "book.cpy".
        PROCEDURE DIVISION. OPEN OUTPUT F.
        %sWRITE R. CLOSE F.
        """
            .formatted(moves));
    Shell.bash(
            dir,
            "cobc -x -free -w -fbinary-size=2-4-8 "
                + (seed % 2 == 1 ? "-fsign=EBCDIC" : "")
                + " w.cob 2>&1 && ./w")
        .ok();
    assertRow("--copybook @book.cpy --charset ASCII", values, seed % 2 == 0);
  }

  /** Adds a struct with random members, and the statements that give each a value. */
  private static String struct(
      Random random, String path, int depth, StringBuilder code, List<String> values) {
    StringBuilder text =
        new StringBuilder(
            random.nextInt(5) == 0 ? "struct __attribute__((packed)) {\n" : "struct {\n");
    for (int i = 0, members = depth == 0 ? 30 : 1 + random.nextInt(6); i < members; i++) {
      String name = "m" + depth + "_" + values.size();
      int type = random.nextInt(C_TYPES.length);
      int bits = Byte.SIZE << type / 2;
      int form = random.nextInt(7);
      if (form == 0 && depth < 2) {
        text.append(struct(random, path + name + ".", depth + 1, code, values))
            .append(name + ";\n");
        continue;
      }
      bits = form > 3 ? 1 + random.nextInt(bits) : bits;
      text.append(
          C_TYPES[type]
              + " "
              + name
              + (form > 3 ? " : " + bits : form == 1 ? "[TWO * 2 - 2]" : "")
              + (form == 6 ? ", : " + random.nextInt(2) : "")
              + ";\n");
      for (String index : form == 1 ? List.of("[0]", "[1]") : List.of("")) {
        long value =
            type % 2 == 0
                ? random.nextLong() >> (Long.SIZE - bits)
                : random.nextLong() >>> (Long.SIZE - bits);
        values.add(type % 2 == 0 ? Long.toString(value) : Long.toUnsignedString(value));
        code.append(path + name + index + " = 0x" + Long.toHexString(value) + "ULL;\n");
      }
    }
    return text + "} ";
  }

  @ParameterizedTest
  @CsvSource({
    "x86-64,'',0",
    "x86-64,'',2",
    "x86-64,'',4",
    "i386,-m32,0",
    "i386,-m32,2",
    "win64,-mms-bitfields,0",
    "win64,-mms-bitfields,2"
  })
  void gccWritesAStruct(String abi, String flag, int pack) {
    Shell.needs("gcc -dumpmachine | grep -q x86_64 && command -v objcopy");
    Random random = new Random(abi.hashCode() + pack);
    for (int round = 0; round < 3; round++) {
      StringBuilder code = new StringBuilder();
      List<String> values = new ArrayList<>();
      Data.file(
          dir,
          "r.h",
          "#ifndef R_H\n"
              + "#define TWO (1 << 1)\n"
              + "int unrelated(FILE *f); /* { */\n"
              + "static inline int one(void) { return 1; }\n"
              + (pack == 0 ? "" : "#pragma pack(push, " + pack + ")\n")
              + "typedef "
              + struct(random, ".", 0, code, values)
              + "R;\n#endif\n");
      // An initialized variable needs no C library, so any ABI will do.
      Data.file(
          dir,
          "w.c",
          "typedef int FILE;\n#include \"r.h\"\nR r = {"
              + code.toString().replace(";", ",")
              + "};\n");
      Shell.bash(
              dir,
              "gcc -c -w -Wno-packed-bitfield-compat "
                  + flag
                  + " w.c && objcopy -O binary -j .data w.o out")
          .ok();
      assertRow("--c-header @r.h --struct R --abi " + abi, values);
    }
  }

  @Test
  void unionsEnumsAndUnknownTypesOfC() {
    Path header =
        Data.file(
            dir,
            "r.h",
            """
            #include <stdint.h>
            enum kind { A, B = 3, LAST };
            struct other { mystery_t m; };
            typedef struct r { enum kind k; union { uint16_t n; char s[LAST - 2]; }; _Bool b[2]; void (*f)(int); } r_t;
            """);
    Path in = Data.file(dir, "in", Data.hex("03000000 6162 0100 0500000000000000"));
    assertThat(
            Tool.run("records --format jsonl --struct r_t --c-header % %", header, in).ok().lines())
        .containsExactly("{\"k\":3,\"n\":25185,\"s\":\"ab\",\"b\":[true,false],\"f\":5}");
    Tool.run("records --struct other --c-header % %", header, in)
        .said(2, "line 3, column 16", "mystery_t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'>f2' | [0.5, -65504] | {\"value\":-65504.0}",
        "[('id','>u2'),('v','i1',2),('p',[('s','U2'),('b','?')])] |"
            + " [(1,(2,3),('a',0)),(258,(-1,2),('éx',1))] |"
            + " {\"id\":258,\"v\":[-1,2],\"p\":{\"s\":\"éx\",\"b\":true}}",
        "np.dtype([('a','u1'),('z','c8'),('s','S3')], align=True) | [(1,2,b''),(2,1-2j,b'a')] |"
            + " {\"a\":2,\"z\":{\"real\":1.0,\"imag\":-2.0},\"s\":\"a\"}",
        "'u8,(2,1)f8' | [(0,0),(2**64-1,0.1)] | {\"f0\":18446744073709551615,\"f1\":[[0.1],[0.1]]}"
      })
  void numpyWritesAnArray(String dtype, String values, String last) {
    Shell.needs("/usr/bin/python3 -c 'import numpy'");
    Data.file(
        dir,
        "w.py",
        "import numpy as np\na = np.array("
            + values
            + ", dtype="
            + dtype
            + ")\na.tofile('raw')\nnp.save('a.npy', a)\n");
    Shell.bash(dir, "/usr/bin/python3 w.py && head -c -1 a.npy >cut.npy").ok();
    assertThat(
            Tool.run("records --format jsonl --dtype % %", dtype, dir.resolve("raw")).ok().lines())
        .hasSize(2)
        .endsWith(last);
    assertThat(Tool.everyWay(3, "records --format jsonl %", dir.resolve("a.npy")).ok().lines())
        .hasSize(2)
        .endsWith(last);
    assertThat(
            Tool.session()
                .read()
                .format("bytemill")
                .option("npy", true)
                .load(dir + "/a.npy")
                .toJSON()
                .collectAsList())
        .endsWith(last);
    Tool.run("records %", dir.resolve("cut.npy")).said(3, "promises 2 records");
  }
}
