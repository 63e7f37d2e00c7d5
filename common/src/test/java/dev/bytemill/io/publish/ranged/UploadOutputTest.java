package dev.bytemill.io.publish.ranged;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.io.publish.stage.Upload;
import dev.bytemill.io.store.Location;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class UploadOutputTest {
  @Test
  void theTenThousandPartsOfAStreamHoldTheStatedLimit() throws IOException {
    UploadOutput stream = new UploadOutput(new Upload(new Location("s3a://bucket/key"), ""), -1, 1);
    long bytes = 0;
    for (int number = 1; number <= 10_000; number++) {
      assertThat(stream.partLength(number)).isBetween(5L << 20, (long) Integer.MAX_VALUE);
      bytes += stream.partLength(number);
    }
    assertThat(bytes).isGreaterThan(13L << 40);
    assertThatThrownBy(() -> stream.partLength(10_001)).hasMessageContaining("13 TiB");
  }
}
