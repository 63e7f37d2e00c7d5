package dev.bytemill.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bytemill.cli.option.OptionParser;
import dev.bytemill.engine.checkpoint.ReusePolicy;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.Attributes;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.transfer.Transfer;
import dev.bytemill.kernel.replace.ReplacedOnce;
import dev.bytemill.kernel.replace.Replacement;
import dev.bytemill.kernel.replace.ReplacementPlan;
import dev.bytemill.kernel.replace.TilingKernel;
import dev.bytemill.kernel.search.BytePattern;
import dev.bytemill.kernel.search.HexSyntax;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.notation.Charsets;
import dev.bytemill.output.Table;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Copies a file with a pattern replaced. */
@Command(
    name = "replace",
    header = "Copy a file, with every occurrence of a pattern replaced.",
    footer = {
      "  bytemill replace -t old.example.org --with-text new.example.org disk.img patched.img",
      "  bytemill replace -x 0D0A --with-hex 0A export.txt unix.txt",
      "  bytemill replace -x 00 --with-hex '' padded.bin - | less"
    })
public final class ReplaceJob extends Job {
  @Option(
      names = {"-x", "--hex"},
      paramLabel = "HEX",
      description = "The bytes to replace; ? is any nibble and [30] any 30 bytes.")
  @Nullable String hex;

  @Option(
      names = {"-t", "--text"},
      paramLabel = "TEXT",
      description = "The text to replace.")
  @Nullable String text;

  @Option(
      names = "--with-hex",
      paramLabel = "HEX",
      description = "The bytes to put in its place, of any length.")
  @Nullable String withHex;

  @Option(names = "--with-text", paramLabel = "TEXT", description = "The text to put in its place.")
  @Nullable String withText;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of both texts. Default: UTF-8.")
  Charset encoding = UTF_8;

  @Mixin WriteSpec writing = new WriteSpec();

  @Parameters(
      paramLabel = "SRC DST",
      arity = "1..*",
      hideParamSyntax = true,
      description = "The source and the target. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
    if (names.size() != 2) {
      throw Failure.usage("give one source and one target");
    }
    if ((hex == null) == (text == null) || (withHex == null) == (withText == null)) {
      throw Failure.usage("give one of -x and -t, and one of --with-hex and --with-text");
    }
    if (encoding.name().matches("UTF-(16|32)")) {
      throw Failure.usage(
          encoding
              + " does not say which byte comes first; use "
              + encoding
              + "LE or "
              + encoding
              + "BE");
    }
    BytePattern pattern =
        hex != null ? HexSyntax.pattern(hex, hex) : BytePattern.literal("text", encode(text));
    Replacement replacement =
        new Replacement(
            new PatternSet(List.of(pattern)),
            withHex != null ? HexSyntax.bytes(withHex) : encode(withText));
    Transfer transfer = writing.to(run, names.get(1));
    Input source = run.inputs().one(names.get(0));
    transfer.checkTarget();
    Table table =
        transfer.takesStandardOutput() && !outputOptions.redirected()
            ? null
            : run.outputs().table(Column.PATH, Column.whole("replacements"));
    AtomicLong count = new AtomicLong();
    Input output = Input.of(source.name(), new ReplacedOnce(source, replacement, count));
    if (source.sized() && !transfer.takesStandardOutput()) {
      // The first pass finds where each range's output starts, so that the second can write them
      // all at once.
      ReplacementPlan survey = new ReplacementPlan(source, replacement);
      run.scans().stream(
          List.of(source),
          new TilingKernel(replacement.pattern()),
          ReusePolicy.under(""),
          index ->
              tiling -> {
                survey.add(tiling);
                return true;
              });
      count.set(survey.count());
      output = survey.output();
    }
    transfer.write(output, Attributes.of(source.content().file(), false));
    run.summary().add("replacements", count.get());
    if (table != null) {
      table.row(() -> source.name() + ": replacements " + count, source.path(), count.get());
    }
  }

  private byte[] encode(@Nullable String typed) {
    return Charsets.encode(OptionParser.typed(requireNonNull(typed)), encoding);
  }
}
