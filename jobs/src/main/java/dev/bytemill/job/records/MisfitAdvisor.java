package dev.bytemill.job.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.failure.Attempt;
import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.NoValues;
import dev.bytemill.io.input.ByteSource;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.input.TextFile;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.records.field.RowReader;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkFeed;
import dev.bytemill.split.PartitionReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks at the start of a file that did not fit its layout, and names the likely cause. It only
 * ever suggests.
 */
public record MisfitAdvisor(RecordSpec spec, Layout layout, TextFile files, Stores stores) {
  private static final int HEAD = 256 * 1024;
  private static final int RECORDS = 20;

  /** The failure, with advice if there is any. */
  public Failure explain(Failure failure, List<Input> inputs) {
    String message = String.valueOf(failure.getMessage());
    Input input =
        inputs.stream()
            .filter(one -> one.sized() && message.startsWith(one.name() + ": "))
            .findFirst()
            .orElse(null);
    if (failure.kind() != Failure.Kind.DATA
        || input == null
        || !spec.given()
        || message.contains("looks compressed")
        || input.length() <= spec.header() + spec.footer()) {
      return failure;
    }
    String advice =
        Attempt.of(
                () ->
                    advice(
                        input.slice(spec.header(), input.length() - spec.header() - spec.footer())))
            .orElse("");
    return advice.isEmpty() ? failure : Failure.data(message + ". Likely cause: " + advice);
  }

  private String advice(Input body) {
    byte[] head = new byte[(int) Math.min(HEAD, body.length())];
    try (ByteSource source = body.content().open(stores)) {
      source.fill(body.start(), head, 0, head.length);
    }
    Description given = spec.description();
    boolean ebcdic = given.conventions().ebcdic();
    boolean otherCharset =
        ebcdic
            ? share(head, " 0-9A-Za-z", ISO_8859_1) > 0.6
                && share(head, " 0-9", Charset.forName("IBM037")) < 0.1
            : share(head, " 0-9A-Za-z", Charset.forName("IBM037")) > 0.6
                && share(head, " 0-9", ISO_8859_1) < 0.1;
    Description recoded =
        !otherCharset
            ? given
            : given.with(given.endian(), ebcdic ? ISO_8859_1 : Charset.forName("IBM037"));
    String charset =
        !otherCharset
            ? ""
            : ebcdic
                ? "it is ASCII; try --charset ISO-8859-1"
                : "it is EBCDIC; try --charset IBM037";
    FramingSpec framing = framing(body, head, recoded);
    if (framing != null) {
      return (framing.name().equals("lines")
              ? "its records end in line ends"
              : "its records have descriptor words (RDWs)")
          + "; try "
          + framing.options()
          + (otherCharset ? ". Also, " + charset : "");
    } else if (otherCharset) {
      return ebcdic
              && !fits(spec.with(recoded), body)
              && given.layout(files.quiet()).fingerprint().matches(".*(packed|ibm).*")
          ? "it was converted to ASCII in transfer, which destroys packed and binary fields;"
              + " transfer it again in binary mode"
          : charset;
    } else if (fits(spec.with(given), body)) {
      return lengths(body.length());
    }
    boolean big = given.conventions().bigEndian();
    if (fits(
        spec.with(
            given.with(big ? Description.Endian.LITTLE : Description.Endian.BIG, given.charset())),
        body)) {
      return "the byte order is wrong; try --endian " + (big ? "little" : "big");
    }
    return lengths(body.length());
  }

  private static double share(byte[] head, String characters, Charset charset) {
    String text = new String(head, charset).replace("\0", "");
    return (double) text.replaceAll("[^" + characters + "]", "").length()
        / Math.max(1, text.length());
  }

  /** Another framing under which the headers lead from one to the next; null if there is none. */
  private @Nullable FramingSpec framing(Input body, byte[] head, Description description) {
    List<FramingSpec> candidates = new ArrayList<>();
    for (String name : List.of("vb", "rdw")) {
      for (Description.Endian order : Arrays.asList(null, Description.Endian.LITTLE)) {
        candidates.addAll(
            List.of(
                new FramingSpec(name, order, false, null),
                new FramingSpec(name, order, true, null)));
      }
    }
    String text = new String(head, ISO_8859_1);
    String end = description.conventions().ebcdic() ? "[\n\u0015%]" : "\n";
    if (text.split(end, -1).length > Math.max(1, head.length / (layout.length() + 2))
        && (share(head, "\\p{Print}\r\n\u0085", description.conventions().charset()) > 0.9
            || text.matches(
                "(?s)(.{"
                    + layout.length()
                    + "}\r?"
                    + end
                    + "){1,9}+(.{"
                    + layout.length()
                    + "}\r?"
                    + end
                    + ".*)?"))) {
      candidates.add(new FramingSpec("lines", null, false, null));
    }
    return candidates.stream()
        .filter(one -> leadsOn(one, body, description.conventions().ebcdic()))
        .findFirst()
        .filter(one -> !one.options().equalsIgnoreCase(spec.framing().options()))
        .orElse(null);
  }

  private boolean leadsOn(FramingSpec framing, Input body, boolean ebcdic) {
    Layout raw =
        Layout.raw(
            framing.name().equals("lines")
                ? layout.length()
                : Math.min(RecordFraming.MAX_DESCRIBED, 2 * layout.length() + 100));
    Decoding decoding = Decoding.plain(raw, FileShape.VARYING, framing.resolve(raw, ebcdic), 0);
    return Attempt.of(() -> read(decoding, body)).orElse(0L) > 0;
  }

  private boolean fits(RecordSpec other, Input body) {
    return Attempt.of(
                () -> {
                  Decoding decoding = other.decoding(other.layout(files.quiet(), () -> null));
                  return read(
                      decoding,
                      body.slice(0, body.length() - body.length() % decoding.shape().length()));
                })
            .failure()
        == null;
  }

  /** Decodes the first records, and returns their bytes. */
  private long read(Decoding decoding, Input body) {
    RecordScanner scanner = RecordScanner.at(decoding, body, body.start(), stores);
    RowReader reader = new RowReader(decoding, scanner, name -> true);
    long bytes = 0;
    try (ChunkFeed feed = PartitionReader.of(body, decoding.chunks(), stores)) {
      for (Chunk chunk = feed.next();
          chunk != null && scanner.index < RECORDS;
          chunk = feed.next()) {
        while (scanner.index < RECORDS && scanner.next(chunk)) {
          bytes += scanner.length;
          if (reader.isWanted()) {
            reader.read(NoValues.SINK);
          }
        }
      }
    }
    return bytes;
  }

  private String lengths(long size) {
    int length = layout.length();
    List<Integer> near =
        IntStream.rangeClosed(Math.max(2, length / 2), 2 * length)
            .filter(other -> size % other == 0)
            .boxed()
            .sorted(Comparator.comparingInt(other -> Math.abs(other - length)))
            .limit(3)
            .toList();
    return !spec.framing().isFixed() || near.isEmpty() || near.contains(length)
        ? ""
        : "its size fits a record length of "
            + near.stream().map(String::valueOf).collect(Collectors.joining(" or "))
            + (near.get(0) > length
                ? "; try --record-length " + near.get(0)
                : "; the layout may have a field too many");
  }
}
