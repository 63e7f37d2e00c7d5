package dev.bytemill.job;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.NamedEntry;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.unpack.Held;
import dev.bytemill.job.runner.InputResolver;
import dev.bytemill.job.runner.Job;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.job.transfer.JoinOrder;
import dev.bytemill.job.transfer.Keeping;
import dev.bytemill.job.transfer.Transfer;
import dev.bytemill.job.transfer.TreeCopy;
import dev.bytemill.job.transfer.UnpackedTree;
import dev.bytemill.kernel.copy.Joined;
import dev.bytemill.output.OutputSpec;
import java.util.List;
import java.util.stream.Stream;

/**
 * Copies files, ranges and trees.
 *
 * @param owners whether local copies keep the owner and the group of their sources
 */
public record CopyJob(
    boolean join, boolean append, boolean owners, WriteSpec writing, List<String> names)
    implements Job {

  public CopyJob {
    if (names.size() < 2) {
      throw Failure.usage("give a source and a target");
    }
    if (append && writing.at() != null) {
      throw Failure.usage("--append writes at the end, so it does not go with --at; leave one out");
    }
  }

  @Override
  public void run(JobContext context) {
    context.outputs().requireNoRows("copy");
    List<String> from = names.subList(0, names.size() - 1);
    String to = names.get(names.size() - 1);
    if (join || append) {
      Transfer transfer = writing.to(context, to);
      List<Input> parts = context.inputs().list(from);
      if (parts.isEmpty()) {
        throw Failure.data(
            String.join(", ", from) + ": there is no file to join; check the names and --include");
      }
      JoinOrder.warnIfNotNumeric(
          parts.stream().map(Input::name).toList(), context.messages()::warn);
      if (append) {
        transfer.append(Joined.of(from.get(0), parts));
      } else {
        transfer.write(Joined.of(from.get(0), parts), Attributes.NONE);
      }
      return;
    }
    List<NamedEntry> sources = from.contains("-") ? List.of() : context.inputs().resolve(from);
    Target target = OutputSpec.isStandardOutput(to) ? null : Target.of(to, context.stores());
    // A store of objects has no empty directories, so there a final slash is enough.
    boolean into =
        target != null
            && (target.is(FileEntry.Type.DIRECTORY)
                || (to.endsWith("/") && target.existing() == null && !target.location().isLocal()));
    boolean single = from.size() == 1 && sources.size() <= 1;
    boolean directory = sources.stream().anyMatch(source -> source.entry().isDirectory());
    Keeping keeping = new Keeping(owners, context.messages()::warn);
    TreeCopy tree =
        new TreeCopy(
            context.inputs(),
            context.publisher(),
            context.checkpoints(),
            writing.tasks(context),
            keeping);
    if (target != null
        && writing.at() == null
        && !from.contains("-")
        && (context.inputs().options().unpack()
            || from.stream()
                .anyMatch(
                    name -> name.contains(Member.SEPARATOR) && context.inputs().isMember(name)))) {
      unpack(context, sources, target, into, tree);
    } else if (single && !into && !directory) {
      Transfer transfer = writing.to(context, to);
      Input source = context.inputs().one(from.get(0));
      transfer.write(
          source,
          keeping.of(
              source.name(), source.content().file(), context.inputs().options().selectsAll()));
    } else if (target == null || writing.at() != null || from.contains("-") || !(single || into)) {
      throw Failure.usage(
          to
              + (into
                  ? ": it is a directory, and --at and standard input need a file; name one"
                  : ": several files cannot be copied to one; name a directory that exists, or add"
                      + " --join"));
    } else {
      tree.copy(sources, target, into);
    }
  }

  /** A disk, or one member that was named, becomes a file. Anything else becomes a tree. */
  private void unpack(
      JobContext context, List<NamedEntry> sources, Target target, boolean into, TreeCopy tree) {
    InputResolver resolver = context.inputs();
    List<String> from = names.subList(0, names.size() - 1);
    List<Held> held = resolver.unpack(from);
    resolver.warnOfUnmatchedIncludes();
    List<String> roots =
        Stream.concat(from.stream(), sources.stream().map(NamedEntry::name)).distinct().toList();
    if (!into
        && held.size() == 1
        && held.get(0).hasData()
        && (roots.contains(held.get(0).name())
            || target.isStream()
            || target.is(FileEntry.Type.DEVICE))) {
      Transfer transfer = writing.to(context, target.name());
      Input source = resolver.select(held.get(0));
      resolver.checkSomeWasRead();
      transfer.write(
          requireNonNull(source),
          Attributes.of(source.content().firstFile(), false, false, what -> {}));
    } else if (!into && (from.size() > 1 || sources.size() > 1)) {
      throw Failure.usage(
          target.name()
              + ": several files cannot be copied to one; name a directory that exists, or add"
              + " --join");
    } else {
      tree.place(
          roots,
          target,
          into,
          inside -> UnpackedTree.of(roots, held, inside, resolver, context.messages()::warn));
    }
  }
}
