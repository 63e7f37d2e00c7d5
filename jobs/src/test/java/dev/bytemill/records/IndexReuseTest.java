package dev.bytemill.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bytemill.engine.scan.ResultSink;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.io.input.FileContent;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.job.records.RecordIndexes;
import dev.bytemill.kernel.records.framing.KnownStarts;
import dev.bytemill.kernel.records.framing.RecordScanner;
import dev.bytemill.kernel.records.framing.WalkKernel;
import dev.bytemill.kernel.records.spec.Choices;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.kernel.records.spec.RecordFraming;
import dev.bytemill.testing.Data;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An index is made once for one range of one version of a file, with one framing. */
class IndexReuseTest {
  private static final Stores STORES = Stores.localOnly();

  @TempDir Path dir;
  private int scans;

  private static Decoding rdw(int longest, long first, long end) {
    return new Decoding(
        Layout.raw(longest),
        FileShape.VARYING,
        false,
        false,
        RecordFraming.of(RecordFraming.Kind.RDW),
        Choices.NONE,
        false,
        first,
        end);
  }

  private Input file(int records, int length) throws IOException {
    Path path =
        Data.file(dir, "in", FramingTest.rdw(Collections.nCopies(records, new byte[length])));
    return Input.of("in", FileContent.of("in", Location.parse(path.toString()), STORES));
  }

  /** Walks in ranges of 100 bytes, for as long as the sink wants more. */
  private void scan(
      List<Input> inputs, WalkKernel kernel, IntFunction<ResultSink<List<WalkKernel.Walk>>> sinks) {
    scans++;
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      ResultSink<List<WalkKernel.Walk>> sink = sinks.apply(i);
      boolean more = true;
      for (long at = input.start(); more && at < input.end(); at += 100) {
        // A walk that found no start makes the index walk that range itself.
        more =
            sink.accept(List.of(new WalkKernel.Walk(Math.min(at + 100, input.end()), -1, at, 0)));
      }
    }
  }

  private Input index(Input body, Decoding decoding) {
    return RecordIndexes.add(List.of(body), decoding, STORES, true, this::scan).get(0);
  }

  private long numberAt(long offset, Input body, Decoding decoding) {
    return RecordScanner.at(decoding, index(body, decoding), offset, STORES).nextIndex();
  }

  @Test
  void onlyAChangeOfFileRangeOrFramingScansAgain() throws IOException {
    Decoding all = rdw(99, 0, Long.MAX_VALUE);
    Input body = file(100, 6);
    assertThat(numberAt(500, body, all)).isEqualTo(50);
    assertThat(numberAt(700, body, all)).isEqualTo(70);
    assertThat(index(body, rdw(99, 55, 60)).start()).isEqualTo(500);
    assertThat(scans).isEqualTo(1);
    assertThat(numberAt(500, body.slice(100, 800), all)).isEqualTo(40);
    assertThat(scans).isEqualTo(2);
    index(
        body,
        Decoding.plain(all.layout(), all.shape(), RecordFraming.of(RecordFraming.Kind.VB), 0));
    assertThat(scans).isEqualTo(3);
    FileTime modified = Files.getLastModifiedTime(dir.resolve("in"));
    file(50, 16);
    Path path = Files.setLastModifiedTime(dir.resolve("in"), modified);
    Input rewritten = Input.of("in", FileContent.of("in", Location.parse(path.toString()), STORES));
    assertThat(numberAt(500, rewritten, all)).isEqualTo(25);
    assertThat(scans).isEqualTo(4);
  }

  @Test
  void anIndexThatStoppedAtALimitIsNotTakenForAWholeOne() throws IOException {
    Input body = file(100, 6);
    index(body, rdw(99, 0, 5));
    index(body, rdw(99, 0, Long.MAX_VALUE));
    assertThat(scans).isEqualTo(2);
  }

  @Test
  void nothingToIndexStartsNoScan() throws IOException {
    List<Input> small = List.of(file(3, 6));
    assertThat(RecordIndexes.add(small, rdw(99, 0, 9), STORES, false, this::scan)).isEqualTo(small);
    assertThat(scans).isZero();
  }

  @Test
  @Tag("slow")
  void theIndexUsedLongestAgoIsForgotten() throws IOException {
    Decoding all = rdw(99, 0, Long.MAX_VALUE);
    Input body = file(100, 6);
    index(body, all);
    // Each entry counts for over 512 bytes of the 32 MiB.
    for (int i = 0; i < 65_536; i++) {
      KnownStarts.of(rdw(100 + i, 0, Long.MAX_VALUE), body);
    }
    index(body, all);
    assertThat(scans).isEqualTo(2);
  }
}
