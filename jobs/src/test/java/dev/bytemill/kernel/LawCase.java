package dev.bytemill.kernel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.format.encode.Encoding;
import dev.bytemill.format.encode.Numbers;
import dev.bytemill.format.layout.Conventions;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.layout.syntax.LayoutParser;
import dev.bytemill.format.table.Column;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.RowOutput;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.format.table.ValueSink;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.carve.CarveKernel;
import dev.bytemill.kernel.carve.Carved;
import dev.bytemill.kernel.encode.Dialect;
import dev.bytemill.kernel.encode.EncodeKernel;
import dev.bytemill.kernel.export.ExportKernel;
import dev.bytemill.kernel.export.RowEncoder;
import dev.bytemill.kernel.records.DecodedRows;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.framing.RecordIndex;
import dev.bytemill.kernel.records.framing.WalkKernel;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.strings.RunJoiner;
import dev.bytemill.kernel.strings.StringsKernel;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * A kernel, with data that suits it and the form in which the law holds for it.
 *
 * @param data makes an input of about some length
 * @param meaning what the driver makes of a merged result, which no cut may change. For most
 *     kernels that is the stored result itself. Some leave work at the edges of a split to the
 *     driver.
 * @param rounds how many inputs are tried; fewer where a split is costly
 */
record LawCase<P>(
    Kernel<P> kernel,
    BiFunction<Random, Integer, byte[]> data,
    BiFunction<Input, P, String> meaning,
    int rounds) {
  private static final byte[] ALPHABET =
      Data.hex("00 00 61 61 62 20 0a 0d c3 a9 e2 82 ac f0 9f ff fe d8 dc");
  private static final int MANY = 40;
  private static final int FEW = 8;
  private static final TextOutput JSON = new TextOutput(RowFormat.JSONL, false, "", null);

  static <P> LawCase<P> of(Kernel<P> kernel) {
    return of(kernel, (input, result) -> stored(kernel, result));
  }

  static <P> LawCase<P> of(Kernel<P> kernel, BiFunction<Input, P, String> meaning) {
    return new LawCase<>(kernel, LawCase::anyBytes, meaning, MANY);
  }

  private static byte[] anyBytes(Random random, int length) {
    return Data.from(random, ALPHABET, length);
  }

  private static <P> String stored(Kernel<P> kernel, P result) {
    return new String(BinaryCodec.encode(kernel, result), ISO_8859_1);
  }

  static Layout layout(String text) {
    return LayoutParser.parse("", List.of(text), new Conventions(false, false, UTF_8, false));
  }

  /** A long run comes in pieces that depend on the cuts; the runs that they join to do not. */
  static LawCase<byte[]> strings(StringsKernel kernel) {
    return new LawCase<>(
        kernel,
        (random, length) ->
            BinaryCodec.concat(
                BinaryCodec.concat(
                    anyBytes(random, length), "a\u00e9".repeat(3 * length).getBytes(UTF_8)),
                anyBytes(random, length)),
        (input, pieces) -> {
          List<String> runs = new ArrayList<>();
          try (RunJoiner joiner =
              new RunJoiner(
                  kernel.encodings().size(),
                  () -> Path.of(System.getProperty("java.io.tmpdir")),
                  (offset, length, encoding, text, from, size) ->
                      runs.add(
                          List.of(offset, length, encoding)
                              + new String(text, from, size, UTF_8)))) {
            joiner.accept(pieces);
          }
          return runs.toString();
        },
        FEW);
  }

  /**
   * Walks are guesses, which the zeros and small numbers in these records often mislead. The
   * records that are found by their index are the same, with their numbers and offsets.
   */
  static LawCase<List<WalkKernel.Walk>> walks() {
    Decoding decoding =
        new Decoding(
            layout("a:u8, b:bytes(9)"),
            new FileShape(1, 0, 0, false),
            true,
            true,
            RecordFraming.of(RecordFraming.Kind.RDW),
            Choices.NONE,
            false,
            0,
            Long.MAX_VALUE);
    WalkKernel kernel = new WalkKernel(decoding);
    RecordKernel rows = new RecordKernel(decoding, JSON, null);
    return new LawCase<>(
        kernel,
        (random, length) -> {
          ByteArrayOutputStream records = new ByteArrayOutputStream();
          while (records.size() < length) {
            int size = 1 + random.nextInt(10);
            records.writeBytes(new byte[] {0, (byte) (4 + size), 0, 0});
            records.writeBytes(Data.from(random, new byte[] {0, 0, 0, 5, 6}, size));
          }
          return records.toByteArray();
        },
        (input, walks) -> {
          RecordIndex index = new RecordIndex(kernel, input, Stores.localOnly());
          index.add(walks);
          return stored(rows, Folds.total(rows, index.input(), 23, 64));
        },
        FEW);
  }

  /** Rows of CSV, with quoted line ends that look like the start of a row. */
  static LawCase<DecodedRows> encoding() {
    EncodeKernel kernel =
        new EncodeKernel(
            new Encoding(layout("n:i16, s:char(8)"), false, false, false, Numbers.POINT),
            RecordFraming.of(RecordFraming.Kind.RDW),
            new Dialect(',', List.of(0, 1), 0, false),
            "",
            null,
            false);
    List<String> rows =
        List.of("1,a\n", "-20,\"\n3,b\n\"\r\n", "4,\"\"\"\"\n", ",\n", "\n", ",\u00e9\n");
    return new LawCase<>(
        kernel,
        (random, length) ->
            random
                .ints(length / 10, 0, rows.size())
                .mapToObj(rows::get)
                .collect(Collectors.joining())
                .getBytes(UTF_8),
        of(kernel).meaning(),
        FEW);
  }

  /** The parts depend on the cuts. Their rows, with those of the edges between them, do not. */
  static <P> LawCase<List<ExportKernel.Exported<P>>> export(
      Kernel<P> inner, RowEncoder<P> encoder) {
    return of(
        new ExportKernel<>(inner, encoder, new PartsAsNames()),
        (input, all) -> {
          StringBuilder rows = new StringBuilder();
          P edge = inner.identity();
          for (ExportKernel.Exported<P> one : all) {
            edge = inner.merge(edge, one.edge());
            if (!one.parts().isEmpty()) {
              rows.append(text(encoder, input, edge)).append(String.join("", one.parts()));
              edge = inner.identity();
            }
          }
          return rows + text(encoder, input, edge);
        });
  }

  private static <P> String text(RowEncoder<P> encoder, Input input, P result) {
    try (RowOutput.Rows rows = new PartsAsNames().open(encoder.columns(), Stores.localOnly(), 0)) {
      encoder.write(
          input,
          result,
          rows.sink(),
          () -> {
            try {
              rows.endRow();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
      return String.join("", rows.finish().parts());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes no files: the name of a part is its text. */
  private record PartsAsNames() implements RowOutput {
    @Override
    public Rows open(List<Column> columns, Stores stores, long heap) throws IOException {
      Rows text = JSON.open(columns, stores, heap);
      return new Rows() {
        @Override
        public ValueSink sink() {
          return text.sink();
        }

        @Override
        public void endRow() throws IOException {
          text.endRow();
        }

        @Override
        public Written finish() throws IOException {
          return new Written(
              List.of(),
              text.finish().text().stream().map(piece -> new String(piece, UTF_8)).toList(),
              0);
        }
      };
    }

    @Override
    public String name() {
      return "parts";
    }

    @Override
    public String fingerprint() {
      return "parts";
    }
  }

  /** Small GIFs, some of which lie in the comment of another. */
  static LawCase<Carved> carving() {
    String head = "474946383961 0100 0100 000000";
    String rest = "2C 0000 0000 0100 0100 00 02 02 4401 00 3B";
    List<String> parts =
        List.of(head + rest, head + "21FE 1D" + head + rest + "00" + rest, head, "00", "FFD8FF");
    CarveKernel kernel = CarveKernel.of(List.of(), Alignment.ANY, false, 16);
    return new LawCase<>(
        kernel,
        (random, length) ->
            Data.hex(
                random
                    .ints(length / 20, 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining())),
        of(kernel).meaning(),
        FEW);
  }
}
