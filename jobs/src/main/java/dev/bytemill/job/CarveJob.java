package dev.bytemill.job;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.carve.FileType;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Spans;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.runner.ListedScan;
import dev.bytemill.job.transfer.Keeping;
import dev.bytemill.job.transfer.PlacedFile;
import dev.bytemill.job.transfer.TreeCopy;
import dev.bytemill.kernel.carve.CarveEncoder;
import dev.bytemill.kernel.carve.CarveKernel;
import dev.bytemill.kernel.carve.Carved;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds whole files among other bytes.
 *
 * @param types all, if it is empty
 * @param extract the directory into which the files are also written
 */
public record CarveJob(
    List<FileType> types,
    boolean nested,
    Alignment alignment,
    @Nullable String extract,
    List<String> names)
    implements Job {
  private static final int MAX_EXTRACTED = 500_000;

  @Override
  public void run(JobContext context) {
    Target root = extract == null ? null : context.publisher().target(extract);
    if (root != null && root.existing() != null && !root.is(FileEntry.Type.DIRECTORY)) {
      throw Failure.output(extract + ": it is not a directory; give --extract another name");
    }
    ListedScan<Carved> scan =
        context.listContent(names, CarveKernel.of(types, alignment, false, CarveKernel.WINDOW));
    List<Input> inputs = scan.inputs();
    for (Input input : inputs) {
      if (input.content().driverOnly()) {
        throw Failure.usage(
            input.name()
                + ": carve reads back and forth, and a pipe can be read only once; copy it to a"
                + " file first");
      }
    }
    Table table = context.outputs().table(CarveEncoder.COLUMNS, RowFormat.TEXT);
    List<PlacedFile> placed = new ArrayList<>();
    Set<String> folders = new HashSet<>();
    context.summary().add("carved", 0);
    scan.stream(
        index ->
            new Listing(
                context, table, inputs.get(index), folder(inputs.get(index), folders), placed));
    if (root != null) {
      context.outputs().flush();
      context.inputs().neverSkip();
      new TreeCopy(
              context.inputs(),
              context.publisher(),
              context.checkpoints(),
              new WriteSpec(null, false).tasks(context),
              new Keeping(false, context.messages()::warn))
          .place(names, root, root.existing() != null, into -> placed);
    }
  }

  /** The last part of an input's name, with a number if an earlier input has that too. */
  private static String folder(Input input, Set<String> taken) {
    String last = input.name().substring(input.name().lastIndexOf('/') + 1);
    String name = last.matches("\\.*") ? "input" : last;
    if (!taken.add(name)) {
      int number = taken.size() + 1;
      while (!taken.add(name + "-" + number)) {
        number++;
      }
      return name + "-" + number;
    }
    return name;
  }

  /** Whether a file lies inside another depends on all before it, so the driver decides that. */
  private final class Listing implements ResultSink<Carved> {
    private final JobContext context;
    private final Table table;
    private final Input input;
    private final String folder;
    private final List<PlacedFile> placed;
    private Carved totals = Carved.NONE;
    private Carved.@Nullable CarvedFile furthest;
    private long doubtful;
    private long firstDoubtful;

    Listing(JobContext context, Table table, Input input, String folder, List<PlacedFile> placed) {
      this.context = context;
      this.table = table;
      this.input = input;
      this.folder = folder;
      this.placed = placed;
    }

    @Override
    public boolean accept(Carved partial) {
      totals = totals.followedBy(partial.withoutFiles());
      for (Carved.CarvedFile file : partial.files()) {
        if (!nested && furthest != null && file.isNested(furthest.end())) {
          if (!file.cut() && (furthest.cut() || furthest.type().seldomHoldsFiles())) {
            firstDoubtful = doubtful++ == 0 ? furthest.offset() : firstDoubtful;
          }
        } else {
          furthest = file.covers() ? file : furthest;
          list(file);
        }
      }
      return true;
    }

    private void list(Carved.CarvedFile file) {
      context.summary().add("carved", 1);
      table.row(
          () ->
              input.path()
                  + ":"
                  + file.offset()
                  + ": "
                  + file.type()
                  + ", "
                  + file.length()
                  + " bytes"
                  + (file.cut() ? ", cut" : ""),
          input.path(),
          file.offset(),
          file.length(),
          file.type().toString(),
          file.status());
      if (extract == null) {
        return;
      } else if (placed.size() == MAX_EXTRACTED) {
        throw Failure.data(
            "%s: at offset %s, there are over %s files to extract, the limit; choose fewer with --type or --length"
                .formatted(input.name(), file.offset(), MAX_EXTRACTED));
      }
      Input bytes =
          Mapped.of(
              input.name(),
              "carved " + file.offset(),
              file.length(),
              Spans.of(Input.of(input.name(), input.content()), file.offset(), file.length()));
      placed.add(
          new PlacedFile(
              input.name(),
              bytes,
              folder + "/" + file.offset() + "." + file.type(),
              Attributes.NONE));
    }

    @Override
    public void finish() {
      List<String> warnings = new ArrayList<>(totals.warnings(input));
      if (doubtful > 0) {
        warnings.add(
            "%s: %s file(s) lie within others that they may have overwritten, the first in the file at offset %s; --nested lists them"
                .formatted(input.name(), doubtful, firstDoubtful));
      }
      for (String warning : warnings) {
        context.outputs().flush();
        context.messages().warn(warning);
      }
    }
  }
}
