package dev.bytemill.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.bytemill.io.store.Location;
import dev.bytemill.io.store.Stores;
import dev.bytemill.io.store.Uploads;
import dev.bytemill.testing.Tool;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys that Hadoop cannot name, and writers that race for one key. */
class S3GuardsIT {
  @TempDir Path dir;
  private FakeS3 s3;
  private Stores stores;

  @BeforeEach
  void start() throws IOException {
    s3 = new FakeS3();
    stores = s3.stores(true);
  }

  @AfterEach
  void stop() {
    s3.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"logs/2024//b", "logs//b", "logs/./b", "logs/x/../b", "logs/."})
  void aKeyWithoutAPathIsNamed(String key) {
    s3.keys.addAll(List.of("logs/a", key));
    Tool.on(stores, "copy s3a://b/logs %", dir.resolve("copy")).said(3, "'" + key + "'");
    Tool.on(stores, "compare s3a://b/logs %", dir).said(3, "'" + key + "'");
    Tool.on(stores, "checksum s3a://b/").said(3, "'" + key + "'");
  }

  @Test
  void otherListingsAreThoseOfTheConnector() throws IOException {
    s3.keys.addAll(List.of("d/", "d//", "d/a b%+:c", "d/e/", "d/f/g", "d/f_$folder$"));
    Location folder = new Location("s3a://b/d");
    assertThat(stores.of(folder).list(folder))
        .map(entry -> entry.location().name() + " " + entry.type())
        .containsExactly("a b%+:c FILE", "e DIRECTORY", "f DIRECTORY");
    assertThat(stores.of(folder).list(folder.child("e"))).isEmpty();
    assertThatCode(() -> stores.of(folder).list(folder.child("x")))
        .isInstanceOf(FileNotFoundException.class);
    int before = s3.listings;
    assertThat(stores.of(folder).list(folder.child("f"))).hasSize(1);
    assertThat(s3.listings - before).isEqualTo(1);
  }

  private void upload(String key, boolean empty, boolean replace) throws IOException {
    Location object = new Location("s3a://b/" + key);
    Uploads uploads = stores.of(object).uploads(object);
    String upload = uploads.start(object);
    List<String> parts =
        empty
            ? List.of()
            : List.of(
                uploads.put(object, upload, 1, true, new ByteArrayInputStream(new byte[1]), 1));
    uploads.complete(object, upload, parts, replace);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStoreRefusesTheSecondOfTwoWriters(boolean empty) throws IOException {
    s3.contested.add("t");
    assertThatCode(() -> upload("t", empty, false)).isInstanceOf(FileAlreadyExistsException.class);
    assertThat(s3.written).isEmpty();
    upload("free", empty, false);
    upload("t", empty, true);
    assertThat(s3.written).containsExactly("free", "t");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withoutConditionsTheKeyIsLookedUp(boolean enabled) throws IOException {
    s3.knowsConditions = false;
    stores = s3.stores(enabled);
    upload("t", false, false);
    upload("empty", true, false);
    assertThatCode(() -> upload("t", false, false)).isInstanceOf(FileAlreadyExistsException.class);
    assertThat(s3.written).containsExactly("t", "empty");
  }
}
