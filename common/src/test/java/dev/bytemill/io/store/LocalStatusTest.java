package dev.bytemill.io.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalStatusTest {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-02-29T01:02:03.123456789Z",
        "1970-01-01T00:00:00Z",
        "2200-01-01T00:00:00.5Z"
      })
  void theFieldsSayWhatThePublicNamesSay(String modified) throws IOException {
    LocalStatus.Fields fields = LocalStatus.Fields.find();
    assertThat(fields).as("the build opens sun.nio.fs").isNotNull();
    Path file = Files.writeString(dir.resolve("file"), "text");
    Files.setLastModifiedTime(file, FileTime.from(Instant.parse(modified)));
    Files.createLink(dir.resolve("second"), file);
    Path link = Files.createSymbolicLink(dir.resolve("link"), file);
    for (Path path : List.of(file, link, dir, Path.of("/dev/null"))) {
      assertThat(fields.read(path)).isEqualTo(LocalStatus.byNames(path));
      assertThat(fields.read(path, LinkOption.NOFOLLOW_LINKS))
          .isEqualTo(LocalStatus.byNames(path, LinkOption.NOFOLLOW_LINKS));
    }
  }
}
