package dev.bytemill.io.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bytemill.io.system.Errno;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalStoreTest {
  private static final Store STORE = Stores.LOCAL;

  @TempDir Path folder;

  private Location at(String name) {
    return Location.of(folder.resolve(name));
  }

  private String mode(String name) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
  }

  @Test
  void renameNewReplacesNothing() throws IOException {
    Files.writeString(folder.resolve("a"), "a");
    Files.writeString(folder.resolve("b"), "b");
    Files.createDirectory(folder.resolve("d"));
    Files.createDirectory(folder.resolve("e"));
    Files.createSymbolicLink(folder.resolve("dangling"), Path.of("nowhere"));
    for (String from : List.of("a", "d")) {
      for (String to : List.of("b", "e", "dangling")) {
        assertThrows(FileAlreadyExistsException.class, () -> STORE.renameNew(at(from), at(to)));
      }
    }
    for (String from : List.of("a", "d", "dangling")) {
      STORE.renameNew(at(from), at(from + "2"));
      assertNull(STORE.stat(at(from)));
    }
    assertEquals("a", Files.readString(folder.resolve("a2")));
    assertEquals("b", Files.readString(folder.resolve("b")));
    assertEquals(Path.of("nowhere"), Files.readSymbolicLink(folder.resolve("dangling2")));
  }

  @Test
  void modesAreGivenAtCreation() throws IOException {
    STORE.create(at("f"), 0600).close();
    STORE.makeDirectory(at("d"), 0700);
    assertEquals("rw-------", mode("f"));
    assertEquals("rwx------", mode("d"));
    assertThrows(FileAlreadyExistsException.class, () -> STORE.makeDirectory(at("d"), 0700));
    assertThrows(NoSuchFileException.class, () -> STORE.makeDirectory(at("x/y"), 0700));
    assertTrue(STORE.setPermissions(at("f"), new Permissions(0640, null, null)));
    assertEquals("rw-r-----", mode("f"));
    STORE.dropCache(at("f"));
  }

  @Test
  void aRefusedModeIsNoError() throws IOException {
    assertFalse(
        STORE.setPermissions(new Location("/proc/self/stat"), new Permissions(0400, null, null)));
  }

  @Test
  void aTreeWithReadOnlyDirectoriesIsRemoved() throws IOException {
    Files.createFile(Files.createDirectories(folder.resolve("t/d")).resolve("f"));
    Files.setAttribute(folder.resolve("t/d"), "unix:mode", 0555);
    STORE.delete(at("t"));
    assertNull(STORE.stat(at("t")));
  }

  @Test
  void aMoveToAnotherMountIsForeseen() throws IOException {
    Location here = Location.of(folder.toRealPath());
    STORE.checkMovable(here, List.of(here.child("new")));
    FileSystemException refusal =
        assertThrows(
            FileSystemException.class,
            () -> STORE.checkMovable(here, List.of(new Location("/proc/new"))));
    assertEquals("/proc/new", refusal.getFile());
    assertTrue(refusal.getReason().contains("another mount"));
  }

  @Test
  void theMountTableKnowsBindMountsAndHiddenOnes() {
    MountTable table =
        new MountTable(
            """
            21 20 0:5 / /proc rw - proc proc rw
            20 1 8:1 / / rw shared:1 - ext4 /dev/sda1 rw
            22 20 8:1 /src /srv/my\\040data rw - ext4 /dev/sda1 rw
            23 20 0:7 / /a/b rw - tmpfs none rw
            24 20 8:2 / /a rw - xfs /dev/sda2 rw
            """);
    assertTrue(table.isMountPoint(new Location("/srv/my data")));
    assertFalse(table.sameMount(new Location("/srv"), new Location("/srv/my data/x")));
    assertEquals("/srv/my data", table.mountBelow(new Location("/srv")));
    assertFalse(table.isMountPoint(new Location("/a/b")));
    assertEquals("xfs", table.type(new Location("/a/b/c")));
    assertEquals("ext4", table.type(new Location("/ab")));
  }

  @Test
  void aFullDiskIsToldFromOtherErrors() {
    assertTrue(
        Errno.isFull(
            assertThrows(IOException.class, () -> Files.write(Path.of("/dev/full"), new byte[1]))));
    assertFalse(Errno.isFull(assertThrows(IOException.class, () -> Files.readAllBytes(folder))));
  }

  @Test
  void aSmallFileIsNotAskedForHolesOnceNativeCallsAreLoaded() throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("f").toFile(), "rw")) {
      sparse.setLength(1 << 20);
    }
    STORE.dropCache(at("f"));
    try (Store.OpenFile file = STORE.open(STORE.stat(at("f")))) {
      assertEquals(4096, file.read(0, new byte[4096], 0, 4096));
      assertEquals(4096, file.afterZeros(4096));
    }
  }

  @Test
  void inAChrootTheTypeOfTheRootIsUnknown() {
    MountTable table = new MountTable("21 20 0:5 / /proc rw - proc proc rw\n");
    assertEquals("", table.type(new Location("/data")));
    assertTrue(table.sameMount(new Location("/data"), new Location("/home")));
    assertEquals("", new MountTable("").type(new Location("/data")));
  }

  @Test
  void aDuplicateThatCannotBeALinkKeepsModeAndTime() throws IOException {
    Path memory = Path.of("/dev/shm");
    assumeTrue(Files.isWritable(memory));
    Path first = Files.writeString(Files.createTempFile(memory, "bytemill-test", ""), "secret");
    try {
      Files.setAttribute(first, "unix:mode", 0640);
      Files.setLastModifiedTime(first, FileTime.fromMillis(1_000_000_000_000L));
      STORE.duplicate(Location.of(first), at("second"));
    } finally {
      Files.delete(first);
    }
    assertEquals("secret", Files.readString(folder.resolve("second")));
    assertEquals("rw-r-----", mode("second"));
    assertEquals(1_000_000_000_000L, Files.getLastModifiedTime(at("second").path()).toMillis());
  }

  @Test
  void aLargeDirectoryIsListedWhole() throws IOException {
    Map<Location, Long> sizes = new HashMap<>();
    for (int i = 0; i < 4100; i++) {
      sizes.put(Location.of(Files.write(folder.resolve("f" + i), new byte[i % 7])), i % 7L);
    }
    assertEquals(
        sizes,
        STORE.list(Location.of(folder)).stream()
            .collect(Collectors.toMap(FileEntry::location, FileEntry::size)));
  }
}
