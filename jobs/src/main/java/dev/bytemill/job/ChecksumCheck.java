package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.job.runner.InputResolver;
import dev.bytemill.job.runner.JobContext;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import dev.bytemill.kernel.checksum.Claim;
import dev.bytemill.output.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks the files of a checksum list. */
final class ChecksumCheck {
  private static final List<Column> COLUMNS =
      List.of(
          Column.PATH, Column.text("algorithm"), Column.text("checksum"), Column.text("status"));

  private final JobContext context;
  private final String list;
  private final List<Claim> claims;
  private final ChecksumKernel kernel;
  private final Map<String, ChecksumKernel.Sums> found = new HashMap<>();
  private final List<Failure> unreadable = new ArrayList<>();

  ChecksumCheck(JobContext context, String list, List<Claim> claims) {
    this.context = context;
    this.list = list;
    this.claims = claims;
    this.kernel =
        new ChecksumKernel(
            claims.stream()
                .flatMap(claim -> claim.algorithms().stream())
                .distinct()
                .sorted()
                .toList());
  }

  void run() {
    List<Input> inputs = inputs();
    Table table = context.outputs().table(COLUMNS, RowFormat.TEXT);
    context.scans().reduce(inputs, kernel, (input, sums) -> found.put(input.name(), sums));
    // The verdict is settled before the first row, so that a closed pipe cannot change it.
    boolean mismatch =
        claims.stream()
            .anyMatch(claim -> found.containsKey(claim.path()) && matching(claim).isEmpty());
    context.summary().mismatch(mismatch);
    try {
      Set<Algorithm> confirmed =
          claims.stream().flatMap(claim -> matching(claim).stream()).collect(Collectors.toSet());
      claims.forEach(claim -> row(table, claim, confirmed));
    } finally {
      requireReadable();
    }
  }

  private List<Input> inputs() {
    InputResolver resolver = context.inputs();
    return resolver.exactly(
        claims.stream().map(Claim::path).distinct().toList(),
        (path, failure) -> {
          if (resolver.options().skipUnreadable()) {
            resolver.unreadable(path, failure);
          } else {
            unreadable.add(Failure.unreadable(failure.getMessage() + hint(path)));
          }
        });
  }

  /** What may be wrong with a listed name that no file has. */
  private static String hint(String path) {
    if (FileNames.hasRawBytes(path)) {
      return ", which is not UTF-8 in the list; if the list is in a code page, save it as UTF-8";
    }
    return path.equals(path.stripTrailing()) ? "" : ", which ends in a blank in the list";
  }

  private Optional<Algorithm> matching(Claim claim) {
    ChecksumKernel.Sums sums = found.get(claim.path());
    return claim.algorithms().stream()
        .filter(
            algorithm -> sums != null && kernel.checksum(sums, algorithm).equals(claim.checksum()))
        .findFirst();
  }

  private void row(Table table, Claim claim, Set<Algorithm> confirmed) {
    ChecksumKernel.Sums sums = found.get(claim.path());
    Optional<Algorithm> matching = matching(claim);
    Algorithm shown = matching.orElseGet(() -> likeliest(claim, confirmed));
    String status = matching.isPresent() ? "ok" : sums == null ? "unreadable" : "failed";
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

  /**
   * Several algorithms give digests of one length. The other lines, or the list's name, may tell.
   */
  private Algorithm likeliest(Claim claim, Set<Algorithm> confirmed) {
    String name =
        list.substring(list.lastIndexOf('/') + 1)
            .toLowerCase(Locale.ROOT)
            .replaceAll("b3sum|\\.b3$", "blake3")
            .replaceAll("b2sum|\\.b2$", "blake2b");
    return Collections.min(
        claim.algorithms(),
        Comparator.comparing((Algorithm algorithm) -> !confirmed.contains(algorithm))
            .thenComparing(algorithm -> !name.contains(algorithm.toString()))
            .thenComparing(algorithm -> algorithm != Algorithm.SHA256));
  }

  private void requireReadable() {
    if (!unreadable.isEmpty()) {
      throw Failure.unreadable(
          unreadable.get(0).getMessage()
              + (unreadable.size() > 1 ? " (and " + (unreadable.size() - 1) + " more)" : ""));
    }
    if (found.isEmpty()) {
      throw Failure.unreadable(
          list
              + ": nothing was verified, since no file of the list can be read; run in the"
              + " directory that holds them");
    }
  }
}
