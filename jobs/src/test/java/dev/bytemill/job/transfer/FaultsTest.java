package dev.bytemill.job.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bytemill.failure.Failure;
import dev.bytemill.format.layout.Layout;
import dev.bytemill.format.table.RowFormat;
import dev.bytemill.format.table.TextOutput;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.PartDirectory;
import dev.bytemill.io.publish.Publisher;
import dev.bytemill.io.publish.guard.Target;
import dev.bytemill.io.publish.ranged.LocalOutput;
import dev.bytemill.io.store.FileEntry;
import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Store;
import dev.bytemill.io.store.Stores;
import dev.bytemill.kernel.copy.CopyContent;
import dev.bytemill.kernel.copy.CopyKernel;
import dev.bytemill.kernel.records.RecordKernel;
import dev.bytemill.kernel.records.spec.Decoding;
import dev.bytemill.kernel.records.spec.FileShape;
import dev.bytemill.testing.Data;
import dev.bytemill.testing.Folds;
import dev.bytemill.testing.Memory;
import dev.bytemill.testing.Result;
import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.zip.Checksum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The writer under short reads, failing writes and tasks that run twice. */
class FaultsTest {
  private final byte[] bytes = Data.random(16, 50_000);
  private final CopyKernel kernel = new CopyKernel(1);
  @TempDir Path dir;

  @Test
  void shortReadsAndRepeatedTasksChangeNothing() throws IOException {
    Path out = Data.sparse(dir.resolve("out"), bytes.length, new byte[0]);
    Input input =
        CopyContent.of(
            Input.of("in", new Memory(bytes, 7)),
            "out",
            new LocalOutput(Location.of(out), 0, true, false));
    Folds.total(kernel, input, 9000, 4000);
    assertThat(out).hasBinaryContent(bytes);
    CopyKernel.Copied again = Folds.total(kernel, input, 9000, 1000);
    assertThat(out).hasBinaryContent(bytes);
    Checksum crc = new java.util.zip.CRC32C();
    crc.update(bytes);
    assertThat(again.crc()).isEqualTo((int) crc.getValue());
  }

  @Test
  void aTaskNeverCreatesTheFileThatItCannotSee() {
    Input input =
        CopyContent.of(
            Memory.input(bytes),
            "out",
            new LocalOutput(Location.of(dir.resolve("out")), 0, true, false));
    assertThatThrownBy(() -> Folds.total(kernel, input, 9000, 4000))
        .isInstanceOf(Failure.class)
        .hasMessageContaining("not shared");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void onlyOneAttemptAtAPartIsPublished() throws IOException {
    Stores stores = Stores.localOnly();
    PartDirectory directory =
        new PartDirectory(Target.of(dir + "/out", stores), new Publisher(stores, false, ""), null);
    RecordKernel records =
        new RecordKernel(
            new Decoding(Layout.raw(1), new FileShape(1, 0, 0, false), false, false),
            new TextOutput(RowFormat.JSONL, false, "out", directory.parts().folder()),
            null);
    Folds.total(records, Memory.input(Data.hex("01 02")), 1, 1);
    directory.commit(Folds.total(records, Memory.input(Data.hex("01 02")), 1, 1).parts(), "jsonl");
    assertThat(Shell.bash(dir, "cat out/*").column("bytes")).containsExactly("01", "02");
    assertThat(Data.names(dir.resolve("out")))
        .containsExactly("_SUCCESS", "part-00000.jsonl", "part-00001.jsonl");
  }

  @Test
  void aDiskThatGivesOtherBytesFailsVerification() throws IOException {
    Path in = Data.file(dir, "in", "123456789");
    Path out = Data.file(dir, "out", "old");
    Store rotten =
        (Store)
            Proxy.newProxyInstance(
                Store.class.getClassLoader(),
                new Class<?>[] {Store.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("open")
                      && arguments[0] instanceof FileEntry file
                      && file.location().text().contains(".bytemill-")) {
                    Location other = Location.of(Data.file(dir, "other", "123456780"));
                    return Stores.LOCAL.open(Stores.LOCAL.stat(other));
                  }
                  return method.invoke(Stores.LOCAL, arguments);
                });
    Tool.on(new Stores(rotten, () -> rotten), "copy --verify --overwrite % %", in, out)
        .said(1, "verification failed");
    assertThat(out).hasContent("old");
    assertThat(Data.names(dir)).containsExactly("in", "other", "out");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangeBehindTheJobsBackLeavesTheOldTarget(boolean ofTarget) throws IOException {
    Path in = Data.file(dir, "in", "123456789");
    Path out = Data.file(dir, "out", "old");
    Result result =
        Tool.disturbed(
            ofTarget ? 1 : 0,
            () -> {
              Shell.bash(
                      dir,
                      ofTarget
                          ? "f=$(echo .bytemill-*/*-*); t=$(stat -c %y $f); printf 123456780 >$f;"
                              + " touch -d \"$t\" $f"
                          : "printf 123456780 >in")
                  .ok();
            },
            "copy --verify --overwrite % %",
            in,
            out);
    result.said(3, "it changed while");
    assertThat(out).hasContent("old");
    assertThat(Data.names(dir)).containsExactly("in", "out");
  }
}
