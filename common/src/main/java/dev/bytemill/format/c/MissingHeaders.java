package dev.bytemill.format.c;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The included files that could not be read, and which names they might have defined. */
final class MissingHeaders {
  /** Names by which a compiler tells what it is. The ABI decides them, and no header does. */
  private static final Pattern COMPILER =
      Pattern.compile(
          "__(?!(BIG|LITTLE)_ENDIAN__)\\w*[^_]__|__(cplusplus|has_\\w+|midl|sun|sgi|hpux|linux|unix|i386|x86_64|amd64)"
              + "|_(WIN32|WIN64|WIN32_WCE|MSC_VER|MSC_FULL_VER|M_[A-Z0-9_]+|AIX|LP64|ILP32)|RC_INVOKED|SWIG");

  /** The names that a standard header may define, and a user's header would test. */
  private static final Pattern LIBRARY =
      Pattern.compile(
          "_\\w+|\\w+_(MAX|MIN)|(MAX|NTDDI)_\\w+|MAX\\w+LEN|BUFSIZ|WINVER|WIN32|BYTE_ORDER|\\w+_ENDIAN");

  /** These change the sizes of the C library's own types on a 32-bit machine. */
  private static final Set<String> WIDTHS = Set.of("_FILE_OFFSET_BITS", "_TIME_BITS");

  private static final Pattern PACKING =
      Pattern.compile("(?i)pack(?!et|age)|align|pragma|(?<![a-z])(push|pop)(?![a-z])");

  private final Abi abi;
  private final Set<String> own = new LinkedHashSet<>();
  private final Set<String> standard = new LinkedHashSet<>();
  private boolean neededBySystem;

  MissingHeaders(Abi abi) {
    this.abi = abi;
  }

  /** Whether the name of a header or a macro suggests that it changes how structs are packed. */
  static boolean suggestsPacking(String name) {
    return PACKING.matcher(name.substring(name.lastIndexOf('/') + 1)).find();
  }

  void add(String name, boolean bySystem) {
    own.add(name);
    neededBySystem |= bySystem;
  }

  /** Adds a standard header, of which only the common types and limits are built in. */
  void addStandard(String name) {
    standard.add(name);
  }

  /** Whether a header is missing that could define anything at all. */
  boolean any() {
    return !own.isEmpty();
  }

  /** Whether a name that is no macro here could be one, with every header at hand. */
  boolean mayDefine(String name, boolean inSystemHeader) {
    if ((own.isEmpty() && standard.isEmpty()) || COMPILER.matcher(name).matches()) {
      return false;
    } else if (inSystemHeader && !neededBySystem) {
      return any() && abi == Abi.I386 && WIDTHS.contains(name);
    }
    return any() || LIBRARY.matcher(name).matches();
  }

  /** What to do about something that is not known, with {@code otherwise} if nothing is missing. */
  String advice(String otherwise) {
    Set<String> names = any() ? own : standard;
    if (names.isEmpty()) {
      return otherwise;
    }
    return names.stream().limit(5).collect(Collectors.joining(", "))
        + (names.size() > 5 ? " and others" : "")
        + (names.size() > 1
            ? " were not found: give their directories"
            : " was not found: give its directory")
        + " with --include-dir";
  }
}
