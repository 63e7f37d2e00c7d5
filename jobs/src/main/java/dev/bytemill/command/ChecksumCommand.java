package dev.bytemill.command;

import dev.bytemill.checksum.Algorithm;
import dev.bytemill.checksum.ChecksumKernel;
import dev.bytemill.checksum.ChecksumList;
import dev.bytemill.failure.Failure;
import dev.bytemill.run.Run;
import dev.bytemill.run.Table;
import dev.bytemill.source.Input;
import dev.bytemill.source.TextFile;
import dev.bytemill.store.FileNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes and checks checksums. */
@Command(
    name = "checksum",
    header = "Work out checksums, or check a list of them.",
    footer = {
      "  bytemill checksum disk.img",
      "  bytemill checksum -a blake3,crc32c --format csv dumps/",
      "  bytemill checksum -a sha256 dumps/ > SHA256SUMS",
      "  bytemill checksum --check SHA256SUMS"
    })
public final class ChecksumCommand extends Job {
  @Option(
      names = {"-a", "--algorithm"},
      paramLabel = "A,B",
      split = ",",
      description =
          "crc32c (default), crc32 or blake3, in many tasks a file; sha256, sha1 or md5, in one.")
  List<String> algorithms = new ArrayList<>();

  @Option(
      names = {"-c", "--check"},
      paramLabel = "FILE",
      description = "Check the files of a list, as sha256sum and b3sum do.")
  @Nullable String list;

  @Parameters(paramLabel = "INPUT", arity = "0..*", description = INPUTS)
  List<String> names = new ArrayList<>();

  @Override
  void run(Run run) {
    List<Algorithm> chosen = algorithms.stream().map(Algorithm::parse).distinct().toList();
    if ((list == null) == names.isEmpty()) {
      throw Failure.usage("give either inputs or --check FILE");
    }
    if (list != null) {
      check(
          run,
          ChecksumList.parse(
              list,
              TextFile.linesWithFileNames(list, run.stores()),
              chosen.isEmpty() ? List.of(Algorithm.values()) : chosen));
      return;
    }
    ChecksumKernel kernel =
        new ChecksumKernel(chosen.isEmpty() ? List.of(Algorithm.CRC32C) : chosen);
    List<Input> inputs = run.inputs().list(names);
    Table table = run.outputs().table("path", "algorithm", "checksum");
    run.scans()
        .reduce(
            inputs,
            kernel,
            (input, sums) -> {
              for (Algorithm algorithm : kernel.algorithms()) {
                String checksum = kernel.checksum(sums, algorithm);
                if (table.writer() == null) {
                  table
                      .results()
                      .exactLine(
                          ChecksumList.line(input.name(), algorithm, checksum, chosen.size() > 1));
                } else {
                  table.row(() -> "", input.path(), algorithm.toString(), checksum);
                }
              }
            });
  }

  private static void check(Run run, List<ChecksumList.Claim> claims) {
    ChecksumKernel kernel =
        new ChecksumKernel(
            claims.stream()
                .flatMap(claim -> claim.algorithms().stream())
                .distinct()
                .sorted()
                .toList());
    List<Input> inputs = new ArrayList<>();
    List<Failure> unreadable = new ArrayList<>();
    for (String path : claims.stream().map(ChecksumList.Claim::path).distinct().toList()) {
      try {
        inputs.add(run.inputs().exactly(path));
      } catch (Failure e) {
        unreadable.add(Failure.unreadable(e.getMessage() + hint(path)));
        if (run.inputs().options().skipUnreadable()) {
          run.inputs().unreadable(path, e);
        }
      }
    }
    Map<String, ChecksumKernel.Sums> found = new HashMap<>();
    Table table = run.outputs().table("path", "algorithm", "checksum", "status");
    run.scans().reduce(inputs, kernel, (input, sums) -> found.put(input.name(), sums));
    for (ChecksumList.Claim claim : claims) {
      ChecksumKernel.Sums sums = found.get(claim.path());
      Optional<Algorithm> matching =
          claim.algorithms().stream()
              .filter(a -> sums != null && kernel.checksum(sums, a).equals(claim.checksum()))
              .findFirst();
      Algorithm shown = matching.orElse(claim.algorithms().get(0));
      String status = matching.isPresent() ? "ok" : sums == null ? "unreadable" : "failed";
      if (matching.isEmpty() && sums != null) {
        run.mismatch(true);
      }
      table.row(
          () ->
              claim.path()
                  + ": "
                  + (sums == null ? "FAILED open or read" : status.toUpperCase(Locale.ROOT)),
          FileNames.printable(claim.path()),
          shown.toString(),
          sums == null ? null : kernel.checksum(sums, shown),
          status);
    }
    if (!unreadable.isEmpty() && !run.inputs().options().skipUnreadable()) {
      throw Failure.unreadable(
          unreadable.get(0).getMessage()
              + (unreadable.size() > 1 ? " (and " + (unreadable.size() - 1) + " more)" : ""));
    }
  }

  /** What may be wrong with a listed name that no file has. */
  private static String hint(String path) {
    if (FileNames.hasRawBytes(path)) {
      return ", which is not UTF-8 in the list; if the list is in a code page, save it as UTF-8";
    }
    return path.equals(path.stripTrailing()) ? "" : ", which ends in a blank in the list";
  }
}
