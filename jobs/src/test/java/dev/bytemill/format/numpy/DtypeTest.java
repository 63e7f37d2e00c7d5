package dev.bytemill.format.numpy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DtypeTest {
  private static final List<String> SOUND =
      List.of(
          "{'names': ['a', 'b'], 'formats': ['u1', 'f8'], 'aligned': True}",
          "{'names': ['a', 'b'], 'formats': ['u1', 'f8'], 'aligned': False, 'titles': ['A', None]}",
          "{'names': ['a', 'b'], 'formats': ['u1', [('c', 'u1'), ('d', 'i4')]], 'aligned': True}",
          "[('a', 'u1'), ('b', {'names': ['c', 'd'], 'formats': ['u1', 'i4'], 'aligned': True})]",
          "{'names': ['a', 'b'], 'formats': ['u2', 'u1'], 'offsets': [4, 0], 'itemsize': 9}",
          "[('a', 'u1'), ('u', 'U2'), ('b', '?'), ('z', 'c16'), ('h', 'f2', 3)], align=True",
          "[('a', 'c'), ('b', np.dtype('f8')), ('c', 'c', 3), ('d', np.short), ('e', 'F')],"
              + " align=True",
          "[('a', 'u1'), ('b', np.dtype('u1,f8')), ('c', np.dtype('u1,i4', align = True), 2)],"
              + " align=True",
          "'u1, 2U1, S3, M8[25ms], int16', align=True",
          "[('a', 'S', 5), ('b', ('U', 2)), ('c', 'S2', (3,)), (('title', 'd'), 'i2')]",
          "[('\\x61\\u0062\\143', 'i1'), (u'it\\'s', 'i1'), ('a\\\\b', 'i1')]");

  @TempDir Path dir;

  private static Layout parse(String text) {
    return Dtype.parse(text, new Conventions(false, false, UTF_8, false));
  }

  @Test
  void sizesNamesAndOffsetsAreThoseOfNumpy() {
    Shell.needs("/usr/bin/python3 -c 'import numpy'");
    List<String> calls = SOUND.stream().map(text -> "np.dtype(" + text + ")").toList();
    Data.file(
        dir,
        "d.py",
        "import numpy as np\nfor d in "
            + calls
            + ":\n"
            + "  print(d.itemsize, *('%s@%d+%d' % (n, d.fields[n][1], d[n].itemsize) for n in"
            + " d.names))\n");
    assertThat(calls.stream().map(DtypeTest::parse).map(DtypeTest::describe))
        .containsExactlyElementsOf(Shell.bash(dir, "/usr/bin/python3 d.py").ok().lines());
  }

  @Test
  void fieldsThatShareBytesMustAgreeWhenEncoded() {
    String dtype =
        "{'names':['a','x','b','y'],'formats':['<u2','u1','u1','u1'],'offsets':[0,2,1,2]}";
    Path out = dir.resolve("out");
    Data.file(dir, "bad.csv", "a,x,b,y\n258,7,9,\n");
    Data.file(dir, "good.csv", "a,x,b,y\n258,7,1,7\n");
    assertThat(Tool.run("encode --dtype % % %", dtype, dir + "/bad.csv", out.toString()).errors())
        .contains("disagrees with column");
    Tool.run("encode --dtype % % %", dtype, dir + "/good.csv", out.toString()).ok();
    assertThat(out).hasBinaryContent(new byte[] {2, 1, 7});
  }

  private static String describe(Layout layout) {
    return layout.fields().stream()
        .map(field -> field.name() + "@" + field.offset() + "+" + field.type().size())
        .collect(Collectors.joining(" ", layout.length() + " ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          i4[3]                                                 | line 1, column 1: 'i4[3]' is not a supported type
          [('a', 'int12')]                                      | line 1, column 8: 'int12' is not
          dtype([('a','i1'),¶ ('b','datetime32')])              | line 2, column 7: 'datetime32' is not
          M8[weeks]                                             | 'M8[weeks]' is not
          [('a', dtype('i4', copy=1))]                          | column 8: expected dtype(TYPE)
          i4,,                                                  | '' is not
          {'names':['a'],'formats':['i4'],'offset':[4]}         | column 33: expected one of the keys
          {'names':['a'],'formats':['i4'],'offsets':[]}         | column 43: expected as many items as names
          {'names':['a'],'formats':['i4'],'itemsize':2}         | column 44: expected an itemsize of at least 4
          {'names':['a'],'formats':['i4'],'aligned':'yes'}      | column 43: expected True or False
          [('a\\q','i4')]                                       | column 3: the escape \\q
          """)
  void whatIsNotUnderstoodIsRefused(String text, String message) {
    assertThatThrownBy(() -> parse(text.replace('¶', '\n')))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
  }
}
