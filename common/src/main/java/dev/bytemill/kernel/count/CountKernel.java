package dev.bytemill.kernel.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.input.ByteOrderMark;
import dev.bytemill.io.input.Input;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.notation.Charsets;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.Framing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Counts lines, words and characters. A character, word or delimiter belongs to the range in which
 * it starts, and is judged with the bytes around it.
 *
 * @param delimiter empty for the text's own newline
 * @param encoding a character set's name; null to follow a byte-order mark, or else UTF-8
 */
public record CountKernel(Set<Measure> measures, byte[] delimiter, @Nullable String encoding)
    implements Kernel<Counts> {
  public static final int MAX_DELIMITER = 256;
  private static final int MARGIN = 4;

  public CountKernel {
    if (delimiter.length > MAX_DELIMITER) {
      throw Failure.usage(
          "the delimiter has " + delimiter.length + " bytes; the limit is " + MAX_DELIMITER);
    }
    if (encoding != null
        && !encoding.matches("UTF-(8|(16|32)(LE|BE)?)")
        && !Charsets.isSingleByte(Charset.forName(encoding))) {
      throw Failure.usage(
          "count cannot cut "
              + encoding
              + " text at any byte; it reads UTF-8, UTF-16, UTF-32 and single-byte encodings, so"
              + " convert the text with iconv first");
    }
  }

  @Override
  public Framing framing() {
    Framing framing = Framing.margins(MARGIN, Math.max(MARGIN, delimiter.length));
    return SequenceLines.canOverlap(delimiter) ? framing.uncut() : framing;
  }

  @Override
  public Fold<Counts> begin(FoldContext context) {
    Tally tally = new Tally();
    return new Fold<>() {
      private @Nullable List<ChunkCounter> counters;

      @Override
      public int accept(Chunk chunk) {
        if (counters == null) {
          counters = counters(context, chunk.head(), tally);
        }
        tally.bytes += chunk.length();
        for (ChunkCounter counter : counters) {
          counter.count(chunk, tally);
        }
        return chunk.to();
      }

      @Override
      public Counts finish() {
        return tally.counts();
      }
    };
  }

  private List<ChunkCounter> counters(FoldContext context, byte[] head, Tally tally) {
    Input input = context.input();
    Charset charset = charset(input, head);
    long textStart = input.start();
    for (ByteOrderMark mark : ByteOrderMark.values()) {
      if (mark.charset().equals(charset) && mark.starts(head)) {
        textStart = Math.max(textStart, mark.length());
      }
    }
    if (context.start() == input.start()) {
      // A delimiter that the user chose may begin inside what looks like a mark.
      tally.lineStart = delimiter.length == 0 ? textStart : input.start();
    }
    List<ChunkCounter> counters = new ArrayList<>();
    boolean measure = measures.contains(Measure.LONGEST_LINE);
    boolean lines = measure || measures.contains(Measure.LINES);
    boolean utf8 = charset.equals(UTF_8);
    counters.add(
        utf8
            ? new Utf8Counter(measures, textStart)
            : new UnitCounter(charset, textStart, delimiter.length == 0));
    if (lines && delimiter.length > 1) {
      counters.add(new SequenceLines(delimiter));
    } else if (lines && (utf8 || delimiter.length == 1)) {
      byte end = delimiter.length == 1 ? delimiter[0] : (byte) '\n';
      counters.add(new ByteLines(end, delimiter.length == 0, measure));
    }
    return counters;
  }

  private Charset charset(Input input, byte[] head) {
    if (encoding == null) {
      ByteOrderMark mark = ByteOrderMark.of(head);
      return mark == null ? UTF_8 : mark.charset();
    }
    if (!encoding.equals("UTF-16") && !encoding.equals("UTF-32")) {
      return Charset.forName(encoding);
    }
    for (ByteOrderMark mark : ByteOrderMark.values()) {
      if (mark.charset().name().startsWith(encoding) && (mark.starts(head) || head.length == 0)) {
        return mark.charset();
      }
    }
    throw Failure.data(
        "%s: no byte-order mark at offset 0 says which %s it is; use --encoding %sLE or %sBE"
            .formatted(input.name(), encoding, encoding, encoding));
  }

  @Override
  public Counts identity() {
    return Counts.EMPTY;
  }

  @Override
  public Counts merge(Counts left, Counts right) {
    return left.followedBy(right);
  }

  @Override
  public void write(Counts c, DataOutput out) throws IOException {
    BinaryCodec.writeLongs(
        new long[] {
          c.bytes(),
          c.lines(),
          c.words(),
          c.chars(),
          c.crlf(),
          c.firstInvalid(),
          c.firstEnd(),
          c.lastStart(),
          c.longestClosed()
        },
        out);
  }

  @Override
  public Counts read(DataInput in) throws IOException {
    long[] v = BinaryCodec.readLongs(in);
    return new Counts(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8]);
  }

  @Override
  public String fingerprint() {
    return "count "
        + new TreeSet<>(measures)
        + " "
        + HexFormat.of().formatHex(delimiter)
        + " "
        + encoding;
  }
}
