package dev.bytemill.format.c;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers that gcc compiles get gcc's layout, for both of its ABIs. */
class AsGccTest {
  private static final String[] INTEGERS = {
    "char",
    "unsigned char",
    "short",
    "int",
    "unsigned",
    "long",
    "long long",
    "enum small",
    "enum wide"
  };
  private static final String[] OTHERS = {
    "float",
    "double",
    "long double",
    "void *",
    "_Complex double",
    "_Bool",
    "loose",
    "strict",
    "_Atomic int"
  };

  @TempDir Path dir;

  @BeforeAll
  static void needsGcc() {
    Shell.needs(GccLayouts.TOOLS);
  }

  private void assertAsGcc(String text) {
    Headers headers = new Headers(dir);
    headers.write("push1.h", "#pragma pack(push, 1)");
    headers.write("pop.h", "#pragma pack(pop)");
    headers.write("once.h", "#pragma once¶#ifdef SEEN¶#error twice¶#endif¶#define SEEN");
    for (Abi abi : List.of(Abi.X86_64, Abi.I386)) {
      List<String> ours = GccLayouts.describe(headers.read(text, abi));
      String flags = abi == Abi.I386 ? "-m32 -ffreestanding" : "-m64";
      assertThat(ours)
          .as("%s: %s", abi, text)
          .isEqualTo(GccLayouts.of(dir.resolve("s.h"), flags, dir).get("s"));
    }
  }

  /** The stand-ins for win64 are held against the macros of this machine's C library. */
  @ParameterizedTest
  @CsvSource({
    "x86-64,-m64,stddef stdbool stdarg stdatomic stdalign stdnoreturn float iso646 limits",
    "i386,-m32,float stdatomic",
    "win64,-m64,assert ctype errno stdio stdlib string time",
    "win64,-m64,math signal fcntl"
  })
  void aMacroOfGccHasItsValueOrIsRefused(String abi, String flags, String included) {
    String includes = included.replaceAll("(\\w+) ?", "#include <$1.h>\n");
    Headers headers = new Headers(dir);
    headers.write("i.h", includes);
    boolean windows = abi.equals("win64");
    List<String> macros =
        Shell.bash(dir, "gcc -dM -E " + flags + " i.h | cut -d' ' -f2-").ok().lines().stream()
            .filter(macro -> !windows || !macro.matches("_.*|linux .*|unix .*"))
            .toList();
    StringBuilder text = new StringBuilder(includes);
    for (int i = 0; i < macros.size(); i++) {
      String[] macro = macros.get(i).split("[ (]", 2);
      boolean number =
          !windows && macros.get(i).matches("\\w+ \\(?-?(\\d+|0x\\p{XDigit}+)[UL]*\\)?");
      String test = number ? macro[0] + " == " + macro[1] : "defined " + macro[0];
      text.append("struct s%d {char a;¶#if %s¶char b;¶#endif¶};¶".formatted(i, test));
    }
    HeaderParser parser =
        new HeaderParser(
            headers.write("s.h", text.toString()).toString(),
            new TextFile(Stores.localOnly()),
            new CompilerOptions(Abi.parse(abi), List.of(), List.of()),
            new Conventions(false, false, UTF_8, false));
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < macros.size(); i++) {
      try {
        wrong.addAll(parser.layout("s" + i).length() == 2 ? List.of() : List.of(macros.get(i)));
      } catch (Failure e) {
        assertThat(e).hasMessageContainingAll("the struct depends on", "--define");
      }
    }
    assertThat(macros).hasSizeGreaterThan(100);
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "struct s {¶#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__¶char big;¶#else¶int"
            + " little;¶#endif¶};",
        "#include <stdint.h>¶#if UINTPTR_MAX > 0xffffffff¶struct s {char wide[9];};¶#else¶struct s"
            + " {char narrow[__SIZEOF_LONG__];};¶#endif",
        "#include \"push1.h\"¶struct a {char k; int v;};¶#include \"pop.h\"¶#include"
            + " \"push1.h\"¶struct s {char k; struct a a; int v;};¶#include \"pop.h\"",
        "#include \"once.h\"¶#include \"./once.h\"¶struct s {int v;};",
        "#define P(x) _Pragma(#x)¶P(pack(push,2)) struct a {char k; int v;}; _Pragma(\"pack(pop)\")"
            + " struct s {char k; struct a a; int v;};",
        "#pragma pack(push, outer, 2)¶#pragma pack(push, 1)¶#pragma pack(pop, outer)¶struct s {char"
            + " k; int v;};",
        "#define MAX(a,b) ((a) > (b) ? (a) : (b))¶struct s {char c[MAX(MAX(1,2),3)];};",
        "#define F(n, ...) int f_##n, ##__VA_ARGS__;¶#define ID(x) x¶#define G ID(F)¶struct s {F(a)"
            + " G(b, c, d)};",
        "#define v v¶#define N 1 \\¶ + 2 // and \\¶ + 4¶struct s {int v[N * 2];};",
        "#if -1 < 0u || 'a' != 97 || (0 && 1 / 0)¶#error no¶#elif defined N¶#error no¶#endif¶struct"
            + " s {int v;};",
        "#if 0¶it's #junk¶#bad¶#endif¶struct s {char c[(unsigned char) 258], d[sizeof \"a\\n"
            + "\"], e[010 + 0b11 + (-7 / 2 + 5)];};",
        "#include <stddef.h>¶struct a {char k; double d;};¶struct s {char o[offsetof(struct a, d)],"
            + " n[__alignof__(double)], m[sizeof(((struct a *) 0)->d)]; max_align_t x;};",
        "typedef int four[4]; struct s {four *p, a[2]; int (*q)[3], *r[3]; void"
            + " (*(*f[2])(int))(void); char tail[];};",
        "enum e {A = -1, B = 1u << 31}; enum __attribute__((packed)) p {C = 256}; struct s {enum e"
            + " e; enum p p; char c[C - 250];};",
        "typedef int word __attribute__((mode(word))); typedef float v4"
            + " __attribute__((vector_size(16))); struct s {char k; word w; v4 v;};",
        "__attribute__((packed)) struct a {char k; int v;}; typedef struct {char k; int v;} b"
            + " __attribute__((packed)); struct s {struct a a; b b;};",
        "struct s {char k; _Alignas(16) char a; struct tagged {int unused;}; union {int i; struct"
            + " {short x, y;};};};",
        "static inline int f(void) { struct s {char inner;} x; return 0; }¶struct s {long outer;};"
      })
  void eachConstruct(String text) {
    assertAsGcc(text);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 4, 8})
  void randomAttributesAndBitFields(int pack) {
    Random random = new Random(pack);
    StringBuilder text =
        new StringBuilder(
            "enum __attribute__((packed)) small {S = 200}; enum wide {W = -1};¶typedef long long"
                + " loose __attribute__((aligned(2))); typedef short strict"
                + " __attribute__((aligned(8)));¶#pragma pack("
                + (pack == 0 ? "" : pack)
                + ")¶struct s {");
    int[] names = {0};
    for (int i = 0; i < 200; i++) {
      text.append(record(random, names, 0)).append(" r").append(i).append(";¶");
    }
    assertAsGcc(text + "};");
  }

  private static String record(Random random, int[] names, int depth) {
    StringBuilder text = new StringBuilder(random.nextInt(5) == 0 ? "union {" : "struct {");
    for (int i = random.nextInt(5); i >= 0; i--) {
      String name = " m" + names[0]++;
      String integer = INTEGERS[random.nextInt(INTEGERS.length)];
      int bits =
          1
              + random.nextInt(
                  integer.equals("long long") ? 64 : integer.matches("int|long") ? 32 : 8);
      String member =
          switch (random.nextInt(depth < 2 ? 8 : 7)) {
            case 0 -> integer + name + "[3]";
            case 1 -> integer + name;
            case 2, 3 -> OTHERS[random.nextInt(OTHERS.length)] + name;
            case 4 -> integer + " : " + random.nextInt(2) * bits + ", " + name;
            case 5, 6 -> integer + name + " : " + bits;
            default -> record(random, names, depth + 1) + (random.nextBoolean() ? name : "");
          };
      text.append(member)
          .append(member.contains("{") && !member.endsWith(name) ? "" : attribute(random))
          .append("; ");
    }
    return text + "}" + attribute(random);
  }

  private static String attribute(Random random) {
    return switch (random.nextInt(8)) {
      case 0 -> " __attribute__((packed))";
      case 1 -> " __attribute__((aligned(" + (1 << random.nextInt(5)) + ")))";
      default -> "";
    };
  }

  @ParameterizedTest
  @CsvSource({
    "sys/epoll.h,epoll_event",
    "linux/aio_abi.h,iocb",
    "utmp.h,utmp",
    "sys/acct.h,acct_v3",
    "linux/input.h,input_event",
    "ar.h,ar_hdr",
    "netinet/tcp.h,tcphdr",
    "sys/stat.h,stat"
  })
  void structsOfTheSystem(String header, String struct) {
    String text = "#include <" + header + ">¶struct s {struct " + struct + " one;};";
    assertThat(GccLayouts.describe(new Headers(dir).read(text, Abi.X86_64)))
        .isEqualTo(GccLayouts.of(dir.resolve("s.h"), "", dir).get("s"));
  }
}
