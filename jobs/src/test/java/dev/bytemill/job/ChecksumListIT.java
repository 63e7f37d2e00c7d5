package dev.bytemill.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.testing.Data;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists that other tools wrote pass, and fail once a file has changed. */
@Tag("slow")
class ChecksumListIT {
  private static final String WINDOWS = "h=$(sha256sum <a | cut -c-64); H=${h^^}; printf ";

  @TempDir Path dir;

  static Stream<String> writers() {
    return Stream.of(
        "sha512sum a 'b c'",
        "sha384sum --tag a",
        "sha224sum -b a",
        "b2sum a",
        "b2sum --tag a",
        "cksum a 'b c'",
        "sha256sum -z a $'n\\nl'",
        "md5sum --tag -z a",
        "openssl dgst -sha256 a",
        "openssl dgst -sha512-256 a",
        "openssl dgst -sha3-256 -c a",
        "openssl dgst -blake2b512 a",
        "openssl dgst -sha1 -r a",
        "echo \"SHA256 (a) = $(openssl dgst -sha256 -binary a | base64)\"",
        "echo \"$(openssl dgst -md5 -binary a | base64)  a\"",
        "cksfv a 'b c'",
        "cksfv a | grep -v '^;'",
        "hashdeep -l a 'b c'",
        "hashdeep -c sha1 a",
        "sha256sum <a | cut -c-64",
        WINDOWS
            + "'SHA256 hash of a:\\r"
            + "\\n"
            + "%s\\r"
            + "\\n"
            + "CertUtil: -hashfile command completed successfully.\\r"
            + "\\n"
            + "' $h",
        WINDOWS + "'SHA256 hash of file .\\\\a:\\r\\n%s\\r\\n' \"$(sed 's/../& /g' <<<$h)\"",
        WINDOWS
            + "'\\r"
            + "\\n"
            + "Algorithm  Hash  Path\\r"
            + "\\n"
            + "---------  ----  ----\\r"
            + "\\n"
            + "SHA256  %s  C:\\\\Users\\\\x\\\\a  \\r"
            + "\\n"
            + "' $H | iconv -t UTF-16",
        WINDOWS + "'\\nAlgorithm : SHA256\\nHash      : %s\\nPath      : C:\\\\d\\\\a\\n' $H",
        WINDOWS
            + "'#TYPE X\\n\"Algorithm\",\"Hash\",\"Path\"\\n\"SHA256\",\"%s\",\"D:\\\\a\"\\n' $H");
  }

  private Result check() {
    return Shell.bash(dir, "bytemill checksum --check a.sha256");
  }

  @ParameterizedTest
  @MethodSource("writers")
  void aListIsChecked(String writer) throws IOException {
    Shell.needs("command -v openssl cksfv hashdeep | wc -l | grep -q 3");
    Shell.bash(dir, "seq 1000 >a; echo b >'b c'; : >$'n\\nl'; { " + writer + "; } >a.sha256").ok();
    assertThat(check().ok().lines()).isNotEmpty().allMatch(line -> line.endsWith(": OK"));
    Data.file(dir, "a", "changed");
    assertThat(check().exitCode()).isOne();
  }

  @Test
  void aSignedListIsCheckedButNotItsSignature() {
    String signed =
        "echo a >a; printf -- '-----BEGIN PGP SIGNED MESSAGE-----\\n"
            + "Hash: SHA256\\n"
            + "\\n"
            + "# a: 2 bytes\\n"
            + "%s\\n"
            + "-----BEGIN PGP SIGNATURE-----\\n"
            + "\\n"
            + "iQIz\\n"
            + "=AbCd\\n"
            + "-----END PGP SIGNATURE-----\\n"
            + "' \"$(sha256sum --tag a)\"";
    Shell.bash(dir, signed + " >a.sha256").ok();
    assertThat(check().said(0, "signature is not checked").lines()).containsExactly("a: OK");
    Shell.bash(dir, signed + " | head -5 >a.sha256").ok();
    check().said(2, "cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"some words", "SM3 (a) = 00", "SHA1 hash of a:", "Algorithm : MD5"})
  void noLineIsSkipped(String line) {
    Shell.bash(dir, "echo a >a; { md5sum a; echo '" + line + "'; } >a.sha256").ok();
    check().said(2, "line 2");
  }
}
