package dev.bytemill.cli;

import dev.bytemill.simd.Loop;
import dev.bytemill.simd.Simd;
import java.io.File;
import java.util.List;

/**
 * Uses an idle core, while the command line is parsed, to compile the loop that a large file will
 * need. A wrong guess changes no result.
 */
final class HeadStart implements Runnable {
  /** A smaller file is done before the vector code would be ready. */
  private static final long LARGE = 512L << 20;

  private static final int MAX_LOOKED_UP = 16;

  private final List<String> arguments;

  private HeadStart(List<String> arguments) {
    this.arguments = arguments;
  }

  static void begin(String[] arguments) {
    Thread thread = new Thread(new HeadStart(List.of(arguments)), "bytemill-head-start");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void run() {
    Loop loop =
        switch (arguments.isEmpty() ? "" : arguments.get(0)) {
          case "search" -> arguments.contains("-f") ? null : Loop.FIND;
          case "count" -> Loop.COUNT;
          case "checksum" -> arguments.contains("blake3") ? Loop.MIX : null;
          default -> null;
        };
    for (int i = Math.max(1, arguments.size() - MAX_LOOKED_UP);
        loop != null && i < arguments.size();
        i++) {
      if (new File(arguments.get(i)).length() >= LARGE) {
        Simd.prepare(loop);
      }
    }
  }
}
