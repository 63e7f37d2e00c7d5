package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.transfer.Transfer;
import dev.bytemill.kernel.replace.ReplacedOnce;
import dev.bytemill.kernel.replace.Replacement;
import dev.bytemill.kernel.replace.ReplacementPlan;
import dev.bytemill.kernel.replace.TilingKernel;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.pattern.BytePattern;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.notation.Charsets;
import dev.bytemill.output.Table;
import java.nio.charset.Charset;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Copies a file with a pattern replaced. */
public record ReplaceJob(
    @Nullable String hex,
    @Nullable String text,
    @Nullable String withHex,
    @Nullable String withText,
    Charset encoding,
    WriteSpec writing,
    List<String> names)
    implements Job {

  public ReplaceJob {
    if (names.size() != 2) {
      throw Failure.usage("give one source and one target");
    }
    if ((hex == null) == (text == null) || (withHex == null) == (withText == null)) {
      throw Failure.usage("give one of -x and -t, and one of --with-hex and --with-text");
    }
    if (encoding.name().matches("UTF-(16|32)")) {
      throw Failure.usage(
          "%s does not say which byte comes first; use %sLE or %sBE"
              .formatted(encoding, encoding, encoding));
    }
  }

  @Override
  public void run(JobContext context) {
    BytePattern pattern =
        hex != null
            ? HexSyntax.pattern(hex, hex)
            : BytePattern.literal("text", UTF_8, encode(text));
    Replacement replacement =
        new Replacement(
            new PatternSet(List.of(pattern)),
            withHex != null ? HexSyntax.bytes(withHex) : encode(withText));
    Transfer transfer = writing.to(context, names.get(1));
    Input source = context.inputs().one(names.get(0));
    transfer.checkTarget();
    Table table =
        transfer.takesStandardOutput() && !context.outputs().options().redirected()
            ? null
            : context.outputs().table(Column.PATH, Column.whole("replacements"));
    AtomicLong count = new AtomicLong();
    Input output = Input.of(source.name(), new ReplacedOnce(source, replacement, count));
    if (source.sized() && !transfer.takesStandardOutput()) {
      // The first pass finds where each range's output starts, so that the second can write them
      // all at once.
      ReplacementPlan plan = new ReplacementPlan(source, replacement);
      TilingKernel kernel = new TilingKernel(replacement.pattern());
      context.scans().stream(List.of(source), kernel, index -> ResultSink.each(plan::add));
      count.set(plan.count());
      output = plan.output();
    }
    transfer.write(output, Attributes.of(source.content().file(), false, false, what -> {}));
    context.summary().add("replacements", count.get());
    if (table != null) {
      table.row(() -> source.name() + ": replacements " + count, source.path(), count.get());
    }
  }

  private byte[] encode(@Nullable String typed) {
    return Charsets.encode(Arguments.typed(requireNonNull(typed)), encoding);
  }
}
