package dev.bytemill.io.image;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.archive.TarReader;
import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Part;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The disk images and archives that are known by their bytes, whether or not they can be read. */
public enum ContainerKind {
  E01(null, 0, "EVF\t\r\n\377\0"),
  QCOW2(null, 0, "QFI\373"),
  VMDK(null, 0, "KDMV"),
  VHD(null, 0, "conectix\0\0\0"),
  VHDX(null, 0, "vhdxfile"),
  ZIP(null, 0, "PK\3\4", "PK\5\6", "PK00PK\3\4"),
  TAR(null, 0),
  /** Raw bytes in numbered files, which only their names give away. */
  SPLIT(null, 0),
  EX01("ewfexport", 0, "EVF2\r\n\201\0"),
  L01("ewfexport -f files", 0, "LVF\t\r\n\377\0", "LEF2\r\n\201\0"),
  AFF("affconvert -r", 0, "AFF10\r\n\0"),
  AD1("FTK Imager", 0, "ADSEGMENTEDFILE\0", "ADCRYPT\0"),
  VDI(ContainerKind.QEMU, 64, "\177\020\332\276"),
  QED(ContainerKind.QEMU, 0, "QED\0\0"),
  PARALLELS(ContainerKind.QEMU, 0, "WithoutFreeSpace", "WithouFreSpacExt"),
  ESX_DELTA(ContainerKind.QEMU, 0, "COWD\1\0\0\0", "\276\272\376\312\0\0\0\0\1\0\0\0\2\0\0\0"),
  DMG("dmg2img, or hdiutil", 0, "encrcdsa"),
  ANDROID_SPARSE("simg2img", 0, "\072\377\046\355\1\0"),
  SEVEN_ZIP("7z x", 0, "7z\274\257\047\034"),
  RAR("unrar x", 0, "Rar!\032\007"),
  SPLIT_ZIP("zip -s 0", 0, "PK\7\010PK\3\4"),
  LUKS("cryptsetup open", 0, "LUKS\272\276"),
  BITLOCKER("dislocker", 3, "-FVE-FS-"),
  OPENSSL_ENCRYPTED("openssl enc -d", 0, "Salted__"),
  AGE_ENCRYPTED("age -d", 0, "age-encryption.org/");

  static final String QEMU = "qemu-img convert";

  /** How many bytes of each end of a file are looked at. */
  public static final int PROBE = 512;

  private final @Nullable String tool;
  private final int offset;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> magics;

  ContainerKind(@Nullable String tool, int offset, String... magics) {
    this.tool = tool;
    this.offset = offset;
    this.magics = List.of(magics);
  }

  /**
   * The kind of a file with some first and last bytes, of which the last may be left out; or null.
   */
  public static @Nullable ContainerKind of(byte[] head, byte[] tail, long size) {
    // It starts with whatever its disk does.
    if (Vhd.isFixedFooter(tail, size)) {
      return VHD;
    }
    // A tar starts with a name, which may look like anything.
    if (TarReader.startsArchive(head)) {
      return TAR;
    }
    for (ContainerKind kind : values()) {
      for (String magic : kind.magics) {
        if (Part.has(head, kind.offset, magic)) {
          return kind;
        }
      }
    }
    return VmdkDescriptor.starts(head) ? VMDK : Part.has(tail, 0, "koly\0\0\0\4") ? DMG : null;
  }

  /** The kind of a file by its first bytes alone; or null. */
  public static @Nullable ContainerKind of(byte[] head) {
    return of(head, new byte[0], 0);
  }

  /** The kind of a file, or null. */
  public static @Nullable ContainerKind of(Part file) {
    byte[] head = file.upTo(0, PROBE);
    return of(
        head,
        hasCheapEnd(file.file()) ? file.upTo(file.size() - PROBE, PROBE) : new byte[0],
        file.size());
  }

  /** The end of a stream is worth reaching only if the name promises something there. */
  public static boolean hasCheapEnd(Input file) {
    if (!file.sized() || file.end() <= PROBE) {
      return false;
    }
    String name = file.name().toLowerCase(Locale.ROOT);
    return file.content().stream() == null || name.endsWith(".vhd") || name.endsWith(".dmg");
  }

  public boolean isArchive() {
    return this == ZIP || this == TAR;
  }

  /** The tool that converts it; null if Bytemill reads it. */
  public @Nullable String tool() {
    return tool;
  }

  /** Fails unless Bytemill reads this kind. */
  public void requireReadable(String name) {
    if (tool != null) {
      throw Failure.unreadable(
          "%s: its format at offset 0 is %s, which is not supported; convert it with %s, or leave out --unpack to read its raw bytes"
              .formatted(name, title(), tool));
    }
  }

  /** Its name in a message. */
  public String title() {
    return switch (this) {
      case EX01 -> "Ex01";
      case SPLIT -> "split raw";
      case E01, VMDK, VHD, VHDX, L01, AFF, AD1, VDI, QED, DMG, RAR, LUKS -> name();
      default -> toString().replace('_', ' ');
    };
  }

  @Override
  public String toString() {
    return this == SEVEN_ZIP ? "7z" : name().toLowerCase(Locale.ROOT);
  }
}
