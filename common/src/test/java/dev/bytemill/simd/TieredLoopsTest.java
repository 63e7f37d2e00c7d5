package dev.bytemill.simd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A loop changes to its vector form once it has had work, and only then says that it ran. */
class TieredLoopsTest {
  @Test
  @Timeout(90)
  void aBusyLoopChangesToVectors() throws InterruptedException {
    TieredLoops loops = new TieredLoops(false);
    byte[] text = "ab \n".repeat(1024).getBytes(UTF_8);
    int start = loops.mark();
    loops.countUtf8(text, 0, 1000);
    assertThat(loops.ranSince(start)).isFalse();
    loops.startWarmUp(Loop.UTF8);
    while (!loops.ranSince(start)) {
      Thread.sleep(10);
      assertThat(loops.countUtf8(text, 0, 1000)).isEqualTo(1000);
    }
    assertThat(loops.ranSince(loops.mark())).isFalse();
  }
}
