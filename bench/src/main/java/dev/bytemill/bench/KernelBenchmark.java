package dev.bytemill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.engine.Task;
import dev.bytemill.engine.TaskOutput;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.LayoutParser;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import dev.bytemill.kernel.compare.Difference;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.kernel.count.CountKernel;
import dev.bytemill.kernel.count.Measure;
import dev.bytemill.kernel.dump.DumpKernel;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.replace.TilingKernel;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.HitDetail;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.kernel.stats.StatsKernel;
import dev.bytemill.split.PartitionReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each kernel on one thread, over the start of the inputs that {@code bench/run} has made in the
 * current folder. A score is MiB a second, reading included; "read" is that alone.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  private static final int MEBIBYTES = 64;

  @Param({
    "read",
    "search",
    "search-many",
    "lines",
    "count",
    "stats",
    "crc32c",
    "blake3",
    "compare",
    "replace",
    "dump",
    "records"
  })
  public String name = "";

  private final Stores stores = Stores.localOnly();
  private Supplier<Object> work = Object::new;

  @Setup
  public void prepare() throws IOException {
    Input image = input("image.bin");
    Input input =
        switch (name) {
          case "records" -> input("records.bin");
          case "compare" -> Difference.of(image, image);
          default -> image;
        };
    Kernel<?> kernel = kernel();
    work = () -> run(kernel, input);
  }

  private Input input(String file) throws IOException {
    return Input.of(file, FileContent.of(file, Location.parse(file), stores))
        .slice(0, (long) MEBIBYTES << 20);
  }

  private Kernel<?> kernel() throws IOException {
    return switch (name) {
      case "read" -> new CountKernel(Set.of(), new byte[0], null);
      case "search" -> search(List.of("45004E00"));
      case "search-many" -> search(Files.readAllLines(Path.of("patterns.txt")));
      case "lines" -> new CountKernel(Set.of(Measure.LINES), new byte[0], null);
      case "count" -> new CountKernel(EnumSet.allOf(Measure.class), new byte[0], null);
      case "stats" -> new StatsKernel(StatsKernel.WHOLE, 0);
      case "compare" -> new RunsKernel(true);
      case "replace" -> new TilingKernel(search(List.of("0D0A")).patterns());
      case "dump" -> new DumpKernel();
      case "records" -> records();
      default -> new ChecksumKernel(List.of(Algorithm.parse(name)));
    };
  }

  private static SearchKernel search(List<String> patterns) {
    return new SearchKernel(
        new PatternSet(patterns.stream().map(hex -> HexSyntax.pattern(hex, hex)).toList()),
        Alignment.ANY,
        HitDetail.NONE,
        Long.MAX_VALUE);
  }

  private static RecordKernel records() {
    Layout layout =
        LayoutParser.parse(
            "layout", List.of(SparkJobs.LAYOUT), new Conventions(false, false, UTF_8, false));
    return new RecordKernel(
        new Decoding(layout, new FileShape(layout.length(), 0, 0, false), false, false),
        new TextOutput(RowFormat.CSV, false, "rows", null),
        null);
  }

  private <P> Object run(Kernel<P> kernel, Input input) {
    List<Long> weights = new ArrayList<>();
    Task.Observer<P> observer =
        new Task.Observer<>() {
          @Override
          public void read(long bytes) {}

          @Override
          public boolean add(TaskOutput<P> output) {
            if (output instanceof TaskOutput.Failed<P> failed) {
              throw failed.failure();
            }
            return weights.add(TaskOutput.weight(output, kernel));
          }
        };
    new Task<>(kernel, observer, Task.FOLD_BYTES, 1)
        .run(new int[1], PartitionReader.of(input, kernel.framing(), stores));
    return weights;
  }

  @Benchmark
  @OperationsPerInvocation(MEBIBYTES)
  public Object scan() {
    return work.get();
  }
}
