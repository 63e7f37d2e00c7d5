package dev.bytemill.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.OutputFile;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Stores;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;

/** The file of {@code --summary}. Without consent it replaces only an empty file or a summary. */
public final class SummaryFile {
  private static final Pattern START = Pattern.compile("\\{\"format_version\":\\d+,\"command\":");
  private static final int START_BYTES = 64;

  private final Target target;
  private final Publisher publisher;
  private final boolean holdsOtherData;

  public SummaryFile(String name, Publisher publisher, Stores stores) {
    this.publisher = publisher;
    this.target = publisher.target(name);
    target.checkReplaceable(!target.is(FileEntry.Type.DEVICE));
    FileEntry existing = target.existing();
    this.holdsOtherData =
        existing != null
            && !target.isStream()
            && existing.size() != 0
            && !isSummary(existing, stores);
    if (holdsOtherData && !publisher.overwrite()) {
      publisher.refuse(
          Failure.output(
              name
                  + ": it exists and is not a summary; give --summary another name, or add"
                  + " --overwrite to replace it"));
    }
  }

  private boolean isSummary(FileEntry file, Stores stores) {
    Input input = new NamedEntry(target.name(), file).input();
    try (InputStream in = new BufferedInputStream(new Cursor(input, 0, stores))) {
      if (!START.matcher(new String(in.readNBytes(START_BYTES), ISO_8859_1)).lookingAt()) {
        return false;
      }
      // A log of several summaries starts in the same way.
      int b = in.read();
      while (b >= 0 && b != '\n') {
        b = in.read();
      }
      return in.read() < 0;
    } catch (IOException e) {
      throw Failure.reading(target.name(), e);
    }
  }

  /** A failed job may not have listed its inputs, so it never replaces what could be one. */
  public void write(byte[] json, boolean jobFailed) {
    if (!(holdsOtherData && jobFailed) && !publisher.isRead(target)) {
      // The job's own publisher is sealed by now.
      try (Publisher own = new Publisher(publisher.stores(), true, "summary")) {
        OutputFile file = own.open(target);
        file.write(json);
        file.commit();
        own.completed();
      } catch (IOException e) {
        throw Failure.writing(target.name(), e);
      }
    }
  }
}
