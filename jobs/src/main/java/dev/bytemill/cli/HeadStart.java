package dev.bytemill.cli;

import dev.bytemill.simd.Loop;
import dev.bytemill.simd.Simd;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/**
 * Starts to compile the vector loop that a large file will need, on an idle core and before the
 * command line is parsed. It changes no result.
 */
record HeadStart(List<String> arguments) implements Runnable {
  /** A smaller file is done before the vector code would be ready. */
  private static final long LARGE = 512L << 20;

  private static final int MAX_LOOKED_UP = 16;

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
      if (isLarge(arguments.get(i))) {
        Simd.prepare(loop);
      }
    }
  }

  private static boolean isLarge(String argument) {
    try {
      return Files.size(Path.of(argument)) >= LARGE;
    } catch (IOException | InvalidPathException e) {
      return false; // Most arguments are no files, and the answer only affects speed.
    }
  }
}
