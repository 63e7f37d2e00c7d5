package dev.bytemill.format.c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.c.preprocess.Abi;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What gcc cannot judge: Windows, headers that are not whole, and our messages. */
class HeaderParserTest {
  @TempDir Path dir;

  /** The sizes for Windows are those of Microsoft's documentation. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          win32  | struct s {char k; time_t t;};                                        | 16: k@0 t@8
          win32  | ¶#define _USE_32BIT_TIME_T¶struct s {char k; time_t t;};             | 8: k@0 t@4
          win64  | struct s {long l; unsigned __int64 w; wchar_t c; off_t o;};          | 24: l@0 w@8 c@16 o@20
          win64  | ¶#include <windows.h>¶#include <pshpack1.h>¶struct s {BYTE k; DWORD v;};¶#include <poppack.h> | 5: k@0 v@1
          win64  | ¶#include <stdio.h>¶struct s {¶#ifdef MY_OPTION¶int extra;¶#endif¶char k;}; | 1: k@0
          win32  | __pragma(pack(push, 2)) struct s {char k; int v;};                   | 6: k@0 v@2
          win64  | __declspec(align(16)) struct s {char k;};                            | 16: k@0
          win64  | struct a {int v;}; struct s {char k; struct a;};                     | 8: k@0 v@4
          x86-64 | typedef __packed struct {char k; int v;} s;                          | 5: k@0 v@1
          x86-64 | struct s {char reqType, ReqType;};                                   | 2: reqType@0 ReqType_2@1
          x86-64 | struct s {char linux, unix;};                                        | 2: linux@0 unix@1
          x86-64 | ¶#ifndef S_H¶#define S_H¶#include "gone.h"¶struct s {char k; gone_t *p; uint16_t v;};¶#endif | 24: k@0 p@8 v@16
          x86-64 | ¶#include "gone.h"¶#ifdef X¶struct t {int a;};¶#endif¶API int f(gone_t);¶struct s {int v;}; | 4: v@0
          x86-64 | ¶#include "gone.h"¶#ifdef __cplusplus¶extern "C" {¶#endif¶struct s {int v;}; | 4: v@0
          x86-64 | struct s {¶#ifdef DEBUG¶int extra;¶#endif¶char k;};                  | 1: k@0
          """)
  void isRead(String abi, String text, String offsets) {
    assertThat(Headers.offsets(new Headers(dir).read(text, Abi.parse(abi)))).isEqualTo(offsets);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "struct s {char k; int v;} PACKED;",
        "typedef struct {char k; int v;} PACKED s;",
        "typedef struct MY_PACKED {char k; int v;} s;",
        "struct PACKED s {char k; int v;};",
        "struct s {char k; int v ALIGN8;};",
        "struct s {char k; struct {char a; int b;} ATTR;};",
        "PACK_BEGIN¶struct t {int v;};¶struct s {char k; int v;};",
        "WIRE_BEGIN();¶struct s {char k; int v;};",
        "BEGIN_WIRE¶struct t {int v;};¶struct s {char k; int v;};",
        "struct s {char k;¶#ifdef __WIDE_IDS__¶int extra;¶#endif¶};",
        "struct s {COMMON_FIELDS; int v;};",
        "struct s {gone_t v;};",
        "struct s {char name[NAME_SIZE];};",
        "struct s {char k;¶#ifdef WIDE¶int extra;¶#endif¶};",
        "#ifndef N¶#define N 4¶#endif¶struct s {char c[N];};",
        "#if VERSION > 2¶typedef long t;¶#else¶typedef int t;¶#endif¶struct s {t v;};",
        "#ifdef TIGHT¶#pragma pack(1)¶#endif¶struct s {char k; int v;};",
        "enum {A,¶#ifdef MORE¶B,¶#endif¶COUNT};¶struct s {char c[COUNT];};"
      })
  void aMissingHeaderThatMattersIsNamed(String text) {
    assertThatThrownBy(() -> new Headers(dir).read("#include \"gone.h\"¶" + text, Abi.X86_64))
        .isInstanceOf(Failure.class)
        .hasMessageContainingAll("s.h, line ", "gone.h", "--include-dir");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ¶#if __SIZEOF_LONG__ != 4¶#error needs 32 bits¶#endif              | line 3, column 2: #error needs 32 bits
          ¶#if 1¶struct s {int v;};                                          | line 2, column 2: this condition is never closed
          struct s {int v;};¶#endif                                          | line 2, column 2: #endif has no #if
          ¶#pragam pack(1)¶struct s {int v;};                                | line 2, column 2: #pragam is not a directive
          ¶#pragma pack(3)¶struct s {char k; int v;};                        | line 2, column 14: expected 1, 2, 4, 8 or 16
          ¶#pragma scalar_storage_order big-endian¶struct s {int v;};        | line 2, column 9: #pragma scalar_storage_order
          ¶#include "pack_on.h"¶struct s {char k; int v;};                   | pack_on.h was not found
          ¶#include "s.h"                                                    | includes lie over 200 deep
          ¶#if BYTE_ORDER == BIG_ENDIAN¶struct s {int v;};¶#endif            | line 2, column 5: the struct depends on BYTE_ORDER
          struct s {int v;}; /* open                                         | line 1, column 20: this comment is never closed
          struct s {char k; int v;} PACKED;                                  | line 1, column 27: PACKED may be a macro
          struct s {short long v;};                                          | line 1, column 11: 'short long' is not a type
          struct s {char c[1 / 0];};                                         | line 1, column 20: it divides by zero
          struct s {char c[1.5];};                                           | line 1, column 18: expected a whole number
          struct s {char c : 9;};                                            | line 1, column 16: expected an integer type of at least 9 bits
          struct s {int v;} __attribute__((aligned(16), aligned(8)));        | line 1, column 47: compilers disagree
          struct s {int v, v;};                                              | line 1, column 18: the name v is used twice
          struct s {int v;}; _Static_assert(sizeof(struct s) == 8, "");      | this static assertion fails
          """)
  void isRefused(String text, String message) {
    assertThatThrownBy(() -> new Headers(dir).read(text, Abi.X86_64))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStructThatIsReadWithoutAHeaderGivesOneWarning() {
    String header =
        new Headers(dir)
            .write("s.h", "#include \"gone.h\"¶#include <lost.h>¶struct s {char k;};")
            .toString();
    assertThat(
            Tool.run("records --c-header % --struct s %", header, header)
                .said(0, "warning")
                .errors()
                .lines())
        .singleElement()
        .asString()
        .contains("gone.h, lost.h", "--include-dir");
  }

  @Test
  void optionsSupplyHeadersAndMacros() throws IOException {
    Path other = Files.createDirectory(dir.resolve("other"));
    new Headers(other).write("defs.h", "#define PACKED __attribute__((packed))");
    Layout layout =
        new Headers(dir)
            .read(
                "#include <defs.h>¶struct s {char k[N + ONE]; int v;} PACKED;",
                new CompilerOptions(Abi.X86_64, List.of(other.toString()), List.of("N=2", "ONE")),
                false);
    assertThat(Headers.offsets(layout)).isEqualTo("7: k@0 v@3");
  }

  @ParameterizedTest
  @CsvSource({"false,'u16be u32le u16le'", "true,'u16be u32le u16be i8be'"})
  void theByteOrderReachesConditionsButNotFixedTypes(boolean bigEndian, String types) {
    Layout layout =
        new Headers(dir)
            .read(
                "#include <endian.h>¶#include <linux/types.h>¶struct s {__be16 a; __le32 b; __u16"
                    + " c;¶#if __BYTE_ORDER == __BIG_ENDIAN¶char big;¶#endif¶};",
                new CompilerOptions(Abi.X86_64, List.of(), List.of()),
                bigEndian);
    assertThat(layout.fields().stream().map(field -> field.type().toString()))
        .containsExactly(types.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void anIncludedFileMayBeSavedByWindows(String charset) {
    String text = "\ufeff#define N \\\r\n 3\r\n#pragma pack(1)\r\n\u001a";
    Data.file(dir, "w.h", text.getBytes(Charset.forName(charset)));
    Layout layout =
        new Headers(dir).read("#include \"w.h\"¶struct s {char k[N]; int v;};", Abi.X86_64);
    assertThat(Headers.offsets(layout)).isEqualTo("7: k@0 v@3");
  }
}
