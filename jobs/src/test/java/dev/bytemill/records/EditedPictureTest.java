package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An edited field is read if a compiler could have printed it, and is invalid if it is garbled. */
class EditedPictureTest {
  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ZZZ.ZZ | '     5'",
        "ZZZ.ZZ | '    05'",
        "ZZZ.ZZ | '   . 5'",
        "ZZZVZZ | '    5'",
        "***.** | '****05'",
        "***.** | '***.*5'",
        "+++.++ | '   -05'",
        "ZZ9.99- | ' -1.50+'",
        "ZZ9.99- | ' -1.50 '",
        "+ZZ9 | '-+ 1'",
        "+++9 | ' --1'",
        "+Z,ZZ9 | '  -123'",
        "**9- | '**1*'",
        "ZZ9CR | '  1**'",
        "$ZZ9 | ' $$1'",
        "ZZ9 | 'ZZ1'"
      })
  void textThatThePictureCannotGiveIsInvalid(String picture, String text) {
    Tool.run(
            "records --charset ASCII --copybook % %",
            Data.file(dir, "book", "01 V PIC " + picture + "."), Data.file(dir, "in", text))
        .said(3, "field V");
  }

  @Test
  void whatGnuCobolPrintsIsRead() {
    Shell.needs("command -v cobc");
    List<String> pictures =
        List.of(
            ("ZZZZ.ZZ- +,+++,+++.++ --,---.-- $$,$$$.99CR *,***.**+ ****.**DB $*,***.99- $$,$$9.99-"
                    + " +ZBZZZ.ZZ 9999.99BCR +ZZ/ZZ.99 -ZZZZVZZ $ZZZ9.99+ ++B+++.99")
                .split(" "));
    List<String> values = List.of("0.00", "0.05", "-0.05", "-7.50", "123.00", "-999.99", "1234.56");
    List<String> names = IntStream.range(0, pictures.size()).mapToObj(i -> "F" + i).toList();
    Path book =
        Data.file(
            dir,
            "book.cpy",
            IntStream.range(0, pictures.size())
                .mapToObj(i -> "05 F" + i + " PIC " + pictures.get(i) + ".\n")
                .collect(Collectors.joining("", "01 R.\n", "")));
    Data.file(
        dir,
        "w.cob",
        "IDENTIFICATION DIVISION. PROGRAM-ID. W. DATA DIVISION. WORKING-STORAGE SECTION.\n"
            + "COPY \"book.cpy\". PROCEDURE DIVISION.\n"
            + values.stream()
                .map(v -> "MOVE " + v + " TO " + String.join(" ", names) + ". DISPLAY R.\n")
                .collect(Collectors.joining()));
    Shell.bash(dir, "cobc -x -free -w w.cob && ./w | tr -d '\\n' > out").ok();
    assertThat(
            Tool.run("records --charset ASCII --copybook % %", book, dir.resolve("out"))
                .ok()
                .lines()
                .subList(1, values.size() + 1))
        .isEqualTo(
            values.stream()
                .map(value -> String.join(",", Collections.nCopies(names.size(), value)))
                .toList());
  }
}
