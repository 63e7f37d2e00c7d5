package dev.bytemill.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Names that are not UTF-8, as arguments and in every output, in several locales. */
class FileNamesIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(strings = {"C.UTF-8", "C", "de_DE.ISO-8859-1"})
  void everyByteOfANameSurvives(String locale) {
    Shell.needs("command -v localedef && test -f /usr/share/i18n/locales/de_DE");
    Result result =
        Shell.bash(
                dir,
                """
                set -e
                mkdir locales; localedef -i de_DE -f ISO-8859-1 locales/de_DE.ISO-8859-1
                export LOCPATH=$PWD/locales:/usr/lib/locale
                ours() { env LC_ALL=%s bytemill "$@"; }
                mkdir $'h\\xf4me'; cd $'h\\xf4me'; mkdir d
                printf 1 >d/$'caf\\xe8'; printf 22 >d/$'caf\\xe9'; printf 333 >d/$'caf\\xc3\\xa9'
                printf 4444 >'d/caf\\xe9'
                ours checksum -a sha256 d >list
                sha256sum --quiet -c list
                ours checksum --check list >/dev/null
                ours copy d $'c\\xf6py'
                diff -r d $'c\\xf6py'
                ours count -c --format jsonl d d/$'caf\\xe9'
                """
                    .formatted(locale))
            .ok();
    assertThat(result.column("path"))
        .containsExactly("d/caf\\x5cxe9", "d/caf\u00e9", "d/caf\\xe8", "d/caf\\xe9", "d/caf\\xe9");
    assertThat(result.numbers("bytes")).containsExactly(4L, 3L, 1L, 2L, 2L);
  }
}
