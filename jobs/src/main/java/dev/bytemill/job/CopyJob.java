package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.Attributes;
import dev.bytemill.io.publish.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.job.runner.JobRunner;
import dev.bytemill.job.transfer.JoinOrder;
import dev.bytemill.job.transfer.Transfer;
import dev.bytemill.job.transfer.TreeCopy;
import dev.bytemill.kernel.copy.Joined;
import dev.bytemill.output.OutputSpec;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Copies files, ranges and trees. */
@Command(
    name = "copy",
    header = "Copy files, ranges and directories, in many tasks a file.",
    footer = {
      "  bytemill copy --verify disk.img hdfs://namenode/images/",
      "  bytemill copy --region partition2 disk.img root.img",
      "  bytemill copy --join 'dump.part*' dump.bin",
      "  bytemill copy --at 0x1BE table.bin disk.img",
      "  bytemill copy --checkpoint state/ --overwrite incoming/. archive/"
    })
public final class CopyJob extends Job {
  @Option(names = "--join", description = "Write all sources end to end, as one file.")
  boolean join;

  @Mixin WriteSpec writing = new WriteSpec();

  @Parameters(
      paramLabel = "SRC... DST",
      arity = "1..*",
      hideParamSyntax = true,
      description = "Sources, then the target. - is standard input or output.")
  List<String> names = new ArrayList<>();

  @Override
  void run(JobRunner run) {
    requireNoRows("copy");
    if (names.size() < 2) {
      throw Failure.usage("give a source and a target");
    }
    List<String> from = names.subList(0, names.size() - 1);
    String to = names.get(names.size() - 1);
    if (join) {
      Transfer transfer = writing.to(run, to);
      List<Input> parts = run.inputs().list(from);
      JoinOrder.warnIfNotNumeric(parts.stream().map(Input::name).toList(), run.messages()::warn);
      transfer.write(Joined.of(from.get(0), parts), Attributes.NONE);
      return;
    }
    List<NamedEntry> sources = from.contains("-") ? List.of() : run.inputs().resolve(from);
    Target target = OutputSpec.isStandardOutput(to) ? null : Target.of(to, run.stores());
    // A store of objects has no empty directories, so there a final slash is enough.
    boolean into =
        target != null
            && (target.is(FileEntry.Type.DIRECTORY)
                || (to.endsWith("/") && target.existing() == null && !target.location().isLocal()));
    boolean single = from.size() == 1 && sources.size() <= 1;
    boolean directory = sources.stream().anyMatch(source -> source.entry().isDirectory());
    if (single && !into && !directory) {
      Transfer transfer = writing.to(run, to);
      Input source = run.inputs().one(from.get(0));
      transfer.write(source, Attributes.of(source.content().file(), inputOptions.selectsAll()));
    } else if (target == null || writing.at != null || from.contains("-") || !(single || into)) {
      throw Failure.usage(
          to
              + (into
                  ? ": it is a directory, and --at and standard input need a file; name one"
                  : ": several files cannot be copied to one; name a directory that exists, or add"
                      + " --join"));
    } else {
      new TreeCopy(run, target, writing.verify).copy(sources, into);
    }
  }
}
