package dev.bytemill.kernel.strings;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.table.ByteBuilder;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.BinaryCodec;
import dev.bytemill.kernel.Fold;
import dev.bytemill.kernel.FoldContext;
import dev.bytemill.kernel.Kernel;
import dev.bytemill.notation.Charsets;
import dev.bytemill.split.Chunk;
import dev.bytemill.split.ChunkReader;
import dev.bytemill.split.Framing;
import dev.bytemill.split.Split;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds runs of at least {@code minimum} printable characters. The partial result is {@link
 * Pieces}.
 *
 * @param whole whether a fold finishes the runs that start in it, reading on if it must. Otherwise
 *     long runs come in pieces, for a {@link RunJoiner}.
 */
public record StringsKernel(List<String> encodings, int minimum, boolean whole)
    implements Kernel<byte[]> {
  public static final int MAX_MINIMUM = 64 * 1024;

  /** A value of Parquet or SQL is held in memory, several times over. */
  private static final int MAX_WHOLE = 32 << 20;

  /** The letters by which GNU strings names encodings. */
  private static final Map<String, String> LETTERS =
      Map.of(
          "s", "ASCII",
          "S", EightBit.NAME,
          "l", "UTF-16LE",
          "b", "UTF-16BE",
          "L", "UTF-32LE",
          "B", "UTF-32BE");

  /** No encoding means ASCII. */
  public static StringsKernel of(List<String> names, int minimum, boolean whole) {
    List<String> all =
        (names.isEmpty() ? List.of("ASCII") : names)
            .stream().flatMap(StringsKernel::canonical).distinct().toList();
    if (all.size() > Pieces.MAX_ENCODINGS) {
      throw Failure.usage(
          all.size() + " encodings are too many; the limit is " + Pieces.MAX_ENCODINGS);
    }
    all.forEach(Printable::new);
    return new StringsKernel(all, minimum, whole);
  }

  private static Stream<String> canonical(String given) {
    String name = LETTERS.getOrDefault(given, given);
    return name.equalsIgnoreCase(EightBit.NAME)
        ? Stream.of(EightBit.NAME)
        : Charsets.withByteOrders(List.of(Charsets.parse(name))).stream().map(Charset::name);
  }

  /** The place of {@link EightBit} among the encodings, or -1. */
  public int eightBit() {
    return encodings.indexOf(EightBit.NAME);
  }

  @Override
  public Framing framing() {
    return RunScanner.framing(minimum);
  }

  @Override
  public Fold<byte[]> begin(FoldContext context) {
    return whole ? new WholeRuns() : new Scanning();
  }

  @Override
  public byte[] identity() {
    return new byte[0];
  }

  @Override
  public long weight(byte[] pieces) {
    return pieces.length;
  }

  @Override
  public boolean denseOutput() {
    return true;
  }

  @Override
  public byte[] merge(byte[] left, byte[] right) {
    return BinaryCodec.concat(left, right);
  }

  @Override
  public void write(byte[] pieces, DataOutput out) throws IOException {
    BinaryCodec.writeBytes(pieces, out);
  }

  @Override
  public byte[] read(DataInput in) throws IOException {
    return BinaryCodec.readBytes(in);
  }

  @Override
  public String fingerprint() {
    return "strings " + String.join(",", encodings) + " " + minimum + " " + whole;
  }

  private class Scanning implements Fold<byte[]> {
    final RunScanner scanner = new RunScanner(encodings, minimum);
    final ByteBuilder out = new ByteBuilder();

    @Override
    public int accept(Chunk chunk) {
      scanner.scan(chunk, out);
      return chunk.to();
    }

    @Override
    public long acceptZeros(long offset, long length) {
      return length;
    }

    @Override
    public byte[] finish() {
      return out.toArray();
    }

    @Override
    public long held() {
      return out.size();
    }
  }

  private final class WholeRuns extends Scanning {
    private final ByteBuilder pieces = new ByteBuilder();
    private final RunJoiner joiner =
        new RunJoiner(
            encodings.size(),
            () -> Path.of(System.getProperty("java.io.tmpdir")),
            (offset, length, encoding, text, from, size) -> {
              int start = Pieces.begin(out, offset);
              out.add(text, from, size);
              Pieces.end(out, start, length, encoding, 0);
            });
    private @Nullable Split rest;
    private @Nullable Stores stores;

    @Override
    public int accept(Chunk chunk) {
      take(chunk, true);
      Input input = chunk.split().input();
      rest = new Split(0, input, chunk.offsetOf(chunk.to()), input.end(), false);
      stores = chunk.stores();
      return chunk.to();
    }

    private void take(Chunk chunk, boolean own) {
      pieces.truncate(0);
      scanner.scan(chunk, pieces);
      joiner.accept(pieces.toArray(), own);
      if (joiner.waitingBytes() > MAX_WHOLE) {
        throw Failure.data(
            ("%s: the run at offset %s is longer than 32 MiB, the limit for Parquet, --output-dir"
                    + " and SQL; write text, CSV or JSON Lines to one output")
                .formatted(chunk.split().input().name(), joiner.firstWaiting()));
      }
    }

    /** Nothing can be passed on while a run is open, so a stream's fold never ends inside one. */
    @Override
    public long held() {
      return joiner.isOpen() ? 0 : out.size();
    }

    @Override
    public byte[] finish() {
      if (joiner.isOpen()) {
        try (ChunkReader reader =
            new ChunkReader(
                requireNonNull(rest),
                framing(),
                requireNonNull(stores),
                ChunkReader.newBuffer(framing(), ChunkReader.DEFAULT_BUFFER))) {
          while (joiner.isOpen()) {
            Chunk chunk = requireNonNull(reader.next());
            take(chunk, false);
            if (!joiner.isOpen()) {
              chunk.verify();
            }
          }
        }
      }
      return out.toArray();
    }

    @Override
    public void close() {
      joiner.close();
    }
  }
}
