package dev.bytemill.cli;

import dev.bytemill.cli.command.CommandOptions;
import dev.bytemill.cli.option.InputOptions;
import dev.bytemill.cli.option.OutputOptions;
import dev.bytemill.cli.option.PatternOptions;
import dev.bytemill.cli.option.RunOptions;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.input.NameFilter;
import dev.bytemill.io.store.Location;
import dev.bytemill.notation.Sizes;
import dev.bytemill.output.Summary;
import dev.bytemill.simd.Loop;
import dev.bytemill.simd.Simd;
import dev.bytemill.simd.Words;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;

/**
 * Uses an idle core, while the command line is parsed, for work that would otherwise come after
 * that. It changes no result.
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
    prepareLoop();
    // The JDK makes a class for each kind of annotation, and keeps what it has parsed.
    for (Class<?> options :
        List.of(
            InputOptions.class,
            CommandOptions.class,
            OutputOptions.class,
            RunOptions.class,
            PatternOptions.class)) {
      for (Field field : options.getDeclaredFields()) {
        field.getDeclaredAnnotations();
      }
    }
    try {
      for (Class<?> used :
          List.of(
              Location.class,
              Words.class,
              Simd.class,
              Sizes.class,
              ByteBuilder.class,
              NameFilter.class,
              Summary.class,
              Executors.class)) {
        Class.forName(used.getName());
      }
      FileChannel.open(Path.of("/dev/null")).close();
    } catch (IOException | ClassNotFoundException e) {
      return; // The job itself reports what it needs and cannot get.
    }
  }

  /** Compiles the loop that a large file will need. */
  private void prepareLoop() {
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
