package dev.bytemill.io.unpack;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.Member;
import dev.bytemill.io.archive.TarReader;
import dev.bytemill.io.archive.ZipReader;
import dev.bytemill.io.compression.Compression;
import dev.bytemill.io.compression.Unpacked;
import dev.bytemill.io.image.ContainerKind;
import dev.bytemill.io.input.Cursor;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Mapped;
import dev.bytemill.io.map.Parts;
import dev.bytemill.io.map.Spans;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists archives on one thread, within the limit on members. */
final class Archives {
  private static final int MAX_MEMBERS = 500_000;

  private final Parts parts;
  private final String outermost;
  private int count;

  Archives(Parts parts, String outermost) {
    this.parts = parts;
    this.outermost = outermost;
  }

  /** Gives each member of an archive, as soon as it is found. */
  void list(ContainerKind kind, Input archive, Consumer<Member> members) {
    if (kind == ContainerKind.ZIP) {
      ZipReader.read(parts.of(sized(archive)), this::count, members);
    } else {
      TarReader.read(
          parts.of(archive),
          member -> {
            count();
            members.accept(member);
          });
    }
  }

  private void count() {
    if (++count > MAX_MEMBERS) {
      throw Failure.data(
          outermost
              + ": it holds over "
              + MAX_MEMBERS
              + " members, the limit; extract it with its own tool");
    }
  }

  /** A stream is read to its end to learn its size. */
  Input sized(Input input) {
    if (input.sized()) {
      return input;
    }
    long size = parts.of(input).measure();
    return Mapped.of(input.name(), "measured", size, Spans.of(input, 0, size));
  }

  /** The same content decompressed, as a stream; null if it is not compressed. */
  @Nullable Input decompressed(Input input) {
    // The start of a magic number counts as a cut file, which a member of a byte or two is not.
    byte[] head = parts.of(input).upTo(0, ContainerKind.PROBE);
    return Compression.of(head) == null || (head.length < 4 && !Compression.isNamedSo(input.name()))
        ? null
        : Input.of(input.name(), new Unpacked(input.name(), input.content()));
  }

  /**
   * Reads a zip member for the sake of its CRC, if its bytes are otherwise read out of order and
   * have no checks of their own.
   */
  void check(Member member) {
    Input checked = member.input();
    if (checked != null
        && !checked.equals(member.seekable())
        && ContainerKind.of(parts.of(requireNonNull(member.seekable()))) != ContainerKind.E01) {
      try (Cursor all = new Cursor(checked, 0, parts.stores())) {
        all.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw Failure.reading(checked.name(), e);
      }
    }
  }
}
