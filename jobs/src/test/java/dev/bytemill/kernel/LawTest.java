package dev.bytemill.kernel;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.bytemill.api.UserKernels;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.ranged.RangedOutput;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.checksum.Algorithm;
import dev.bytemill.kernel.checksum.ChecksumKernel;
import dev.bytemill.kernel.compare.RunEncoder;
import dev.bytemill.kernel.compare.RunsKernel;
import dev.bytemill.kernel.copy.CopyContent;
import dev.bytemill.kernel.copy.CopyKernel;
import dev.bytemill.kernel.count.CountKernel;
import dev.bytemill.kernel.count.Measure;
import dev.bytemill.kernel.dump.DumpKernel;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.replace.TilingKernel;
import dev.bytemill.kernel.search.Alignment;
import dev.bytemill.kernel.search.HitCountKernel;
import dev.bytemill.kernel.search.HitDetail;
import dev.bytemill.kernel.search.PatternSet;
import dev.bytemill.kernel.search.SearchKernel;
import dev.bytemill.kernel.search.output.HitEncoder;
import dev.bytemill.kernel.search.pattern.HexSyntax;
import dev.bytemill.kernel.search.pattern.PatternFile;
import dev.bytemill.kernel.search.pattern.TextSyntax;
import dev.bytemill.kernel.stats.StatsKernel;
import dev.bytemill.kernel.strings.StringsKernel;
import dev.bytemill.sql.ChunkBatch;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The law, for every kernel: no split size, buffer size, budget or order of merging changes a
 * result.
 */
class LawTest {
  private static final Set<Measure> ALL = EnumSet.allOf(Measure.class);

  /** The kernels whose results travel to the driver, and may be stored. */
  static Stream<LawCase<?>> cases() {
    SearchKernel search =
        new SearchKernel(patterns("61 61", "00"), Alignment.ANY, HitDetail.NONE, Long.MAX_VALUE);
    return Stream.concat(
        kernels().map(LawCase::of),
        Stream.of(
            LawCase.strings(StringsKernel.of(List.of("UTF-8", "UTF-16LE"), 2, false)),
            LawCase.strings(StringsKernel.of(List.of("UTF-8", "IBM037"), 3, true)),
            LawCase.walks(),
            LawCase.carving(),
            LawCase.encoding(),
            LawCase.export(search, new HitEncoder(search)),
            LawCase.export(new RunsKernel(true), new RunEncoder())));
  }

  /** The kernels that take any bytes, and whose merged result is itself the same for all cuts. */
  private static Stream<Kernel<?>> kernels() {
    return Stream.of(
        new SearchKernel(patterns("61 61"), Alignment.ANY, HitDetail.NONE, Long.MAX_VALUE),
        new SearchKernel(
            patterns("61", "6? [3] 00", "00 00", "0d0a", "?? c3"),
            new Alignment(2, 1),
            new HitDetail(3, false, false),
            Long.MAX_VALUE),
        new SearchKernel(patterns("00", "61"), Alignment.ANY, new HitDetail(0, false, false), 5),
        new SearchKernel(
            expressions(UTF_8), Alignment.ANY, new HitDetail(2, true, true), Long.MAX_VALUE),
        new HitCountKernel(expressions(UTF_16LE), new Alignment(3, 1)),
        new HitCountKernel(patterns("00 00", "61", "61 62", "0a", "20 ??"), Alignment.ANY),
        new CountKernel(ALL, new byte[0], null),
        new CountKernel(ALL, new byte[0], "UTF-16BE"),
        new CountKernel(ALL, new byte[0], "UTF-32LE"),
        new CountKernel(ALL, new byte[0], "IBM037"),
        new CountKernel(ALL, Data.hex("61 00"), null),
        new CountKernel(ALL, Data.hex("00 00"), null),
        new StatsKernel(StatsKernel.WHOLE, 0),
        new StatsKernel(37, 0),
        new RecordKernel(
            new Decoding(
                LawCase.layout("a:i16, s:char(3), p:packed(3,1), x:u8[2]"),
                new FileShape(9, 0, 0, true),
                true,
                true),
            new TextOutput(RowFormat.CSV, false, "", null),
            null),
        new ChecksumKernel(List.of(Algorithm.CRC32C, Algorithm.CRC32)),
        new ChecksumKernel(List.of(Algorithm.BLAKE3, Algorithm.CRC32C)),
        new ChecksumKernel(List.of(Algorithm.SHA256)),
        new RunsKernel(true),
        new RunsKernel(false),
        new TilingKernel(patterns("6? ?? ??")),
        new CopyKernel(1),
        new DumpKernel(),
        UserKernels.neighbours());
  }

  /** Also the kernel that never leaves its task, whose rows go straight into a batch of SQL. */
  static Stream<LawCase<?>> allCases() {
    ChunkBatch batch = new ChunkBatch();
    return Stream.concat(
        cases(), Stream.of(LawCase.of(batch.kernel(), (input, result) -> batch.takeRows())));
  }

  private static PatternSet expressions(Charset charset) {
    return new PatternSet(
        PatternFile.parse(
            "",
            List.of("/[^b]{2,}/", "/(?s).../", "/\\ba|^.|.$/", "61 [1-3] ( 00 | ~6? 0A )", "6161"),
            new TextSyntax(List.of(charset), false, 6, doubt -> {})));
  }

  private static PatternSet patterns(String... hex) {
    return new PatternSet(Arrays.stream(hex).map(text -> HexSyntax.pattern(text, text)).toList());
  }

  @Test
  void everyKernelIsCovered() {
    assertThat(
            new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .importPackages("dev.bytemill")
                    .stream()
                    .filter(type -> !type.isInterface() && type.isAssignableTo(Kernel.class))
                    .map(JavaClass::getName))
        .hasSameElementsAs(allCases().map(one -> one.kernel().getClass().getName()).toList());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("allCases")
  <P> void noCutChangesTheResult(LawCase<P> law) {
    Kernel<P> kernel = law.kernel();
    Random random = new Random(7);
    int unit = kernel.framing().unit();
    Set<String> results = new HashSet<>();
    for (int round = 0; round < law.rounds(); round++) {
      int length = round < law.rounds() / 8 ? round : random.nextInt(Math.max(300, 20 * unit));
      int skip = round % 3 == 0 ? random.nextInt(100) : 0;
      byte[] bytes = BinaryCodec.concat(Data.random(round, skip), law.data().apply(random, length));
      Input uncut = input(kernel, new Memory(bytes, bytes.length), skip);
      String whole =
          law.meaning().apply(uncut, Folds.total(kernel, uncut, Long.MAX_VALUE, 1 << 16));
      results.add(whole);
      for (int size : new int[] {1, 2, 3, 7, 64, 1 + random.nextInt(bytes.length + 1)}) {
        Input input = input(kernel, new Memory(bytes, 1 + random.nextInt(50)), skip);
        long budget = random.nextBoolean() ? Long.MAX_VALUE : 1 + random.nextInt(100);
        List<P> partials =
            new ArrayList<>(Folds.partials(kernel, input, size, 1 + random.nextInt(100), budget));
        partials.add(random.nextInt(partials.size() + 1), kernel.identity());
        assertThat(law.meaning().apply(input, mergeInAnyOrder(kernel, partials, random)))
            .as("round %d, splits of %d", round, size)
            .isEqualTo(whole);
      }
    }
    assertThat(results).as("the result depends on the data").hasSizeGreaterThan(1);
  }

  static Input input(Kernel<?> kernel, Memory bytes, int skip) {
    Input input = Input.of("memory", bytes).slice(skip, Long.MAX_VALUE);
    return kernel instanceof CopyKernel ? CopyContent.of(input, "nowhere", new Nowhere()) : input;
  }

  private record Nowhere() implements RangedOutput, RangedOutput.Range {
    @Override
    public Range open(long position, Stores stores) {
      return this;
    }

    @Override
    public Location join(List<String> parts, long size, Stores stores) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {}

    @Override
    public List<String> finish() {
      return List.of();
    }

    @Override
    public void close() {}
  }

  private static <P> P mergeInAnyOrder(Kernel<P> kernel, List<P> partials, Random random) {
    while (partials.size() > 1) {
      int at = random.nextInt(partials.size() - 1);
      partials.set(at, kernel.merge(partials.get(at), partials.remove(at + 1)));
    }
    return partials.get(0);
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("cases")
  void itTravelsToExecutors(LawCase<?> law) {
    Kernel<?> kernel = law.kernel();
    assertThat(Serialized.value(Serialized.bytes(kernel), Kernel.class).fingerprint())
        .isEqualTo(kernel.fingerprint());
  }
}
