package dev.bytemill.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The least that a Java program must do to search a tree of small files with Bytemill's checks:
 * {@code TEXT DIR}. It looks each file up, asks whether it may be read, reads it, and looks it up
 * again. Its hits come in no order.
 */
public final class MinimalTreeSearch implements Runnable {
  private final String text;
  private final List<Path> files;
  private final AtomicInteger next = new AtomicInteger();

  private MinimalTreeSearch(String text, List<Path> files) {
    this.text = text;
    this.files = files;
  }

  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    List<Path> files = new ArrayList<>();
    list(Path.of(arguments[1]), files);
    MinimalTreeSearch search = new MinimalTreeSearch(arguments[0], files);
    List<FutureTask<Boolean>> tasks = new ArrayList<>();
    for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
      tasks.add(new FutureTask<>(search, true));
      new Thread(tasks.get(i)).start();
    }
    for (FutureTask<Boolean> task : tasks) {
      task.get();
    }
  }

  private static void list(Path directory, List<Path> files) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        if (Files.readAttributes(entry, BasicFileAttributes.class).isDirectory()) {
          list(entry, files);
        } else {
          files.add(entry);
        }
      }
    }
  }

  @Override
  public void run() {
    byte[] buffer = new byte[1 << 16];
    StringBuilder hits = new StringBuilder();
    for (int i = next.getAndIncrement(); i < files.size(); i = next.getAndIncrement()) {
      String content = read(files.get(i), buffer);
      for (int at = content.indexOf(text); at >= 0; at = content.indexOf(text, at + 1)) {
        hits.append(files.get(i)).append(':').append(at).append('\n');
      }
    }
    synchronized (this) {
      System.out.print(hits);
    }
  }

  private static String read(Path file, byte[] buffer) {
    try {
      file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
      try (FileChannel channel = FileChannel.open(file)) {
        int length = Math.max(0, channel.read(ByteBuffer.wrap(buffer), 0));
        if (length != Files.size(file)) {
          throw new IOException(file + " has changed, or is not small");
        }
        return new String(buffer, 0, length, ISO_8859_1);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
