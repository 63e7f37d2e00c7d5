package dev.bytemill.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.io.system.FileNames;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FileNamesTest {
  @Test
  void anyBytesComeBackAndStayApart() {
    Random random = new Random(1);
    byte[] alphabet = HexFormat.of().parseHex("5c7865396335c3a9e9edb280f09f92");
    Map<String, String> seen = new HashMap<>();
    for (int round = 0; round < 50_000; round++) {
      byte[] bytes = new byte[1 + random.nextInt(5)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = alphabet[random.nextInt(alphabet.length)];
      }
      String name = FileNames.decode(bytes);
      assertThat(FileNames.encode(name)).isEqualTo(bytes);
      assertThat(FileNames.of(FileNames.path("/" + name))).isEqualTo("/" + name);
      assertThat(seen.computeIfAbsent(FileNames.printable(name), text -> name)).isEqualTo(name);
    }
  }

  @Test
  void aWebAddressIsRefusedByName() {
    assertThatThrownBy(() -> Location.parse("https://localhost/a"))
        .hasMessageContaining("HTTP is not supported");
  }
}
