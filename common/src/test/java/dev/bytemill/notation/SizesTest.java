package dev.bytemill.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.failure.Failure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
  @ParameterizedTest
  @CsvSource({
    "4096,4096",
    "0x1000,4096",
    "0X1f,31",
    "4K,4096",
    "4kib,4096",
    "4KB,4000",
    "1.5m,1572864",
    "2gB,2000000000",
    "1T,1099511627776"
  })
  void readsSizes(String text, long bytes) {
    assertThat(Sizes.parse(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "4X", "0x", "1.5", "9999999999T", "4,096"})
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> Sizes.parse(text))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("'" + text + "'");
  }
}
