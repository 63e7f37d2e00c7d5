package dev.bytemill.format.c.preprocess;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The included files that could not be read, and which names they might have defined. */
public final class MissingHeaders {
  /** Names by which a compiler tells what it is. The ABI decides them, and no header does. */
  private static final Pattern COMPILER =
      Pattern.compile(
          "__(GNUC|GNUG|clang|llvm|BORLANDC|TURBOC|WATCOMC|MWERKS|TINYC|IBMC|ICCARM|IAR_SYSTEMS_ICC|TI_COMPILER_VERSION"
              + "|APPLE|MACH|(Free|Net|Open)BSD|DragonFly|ANDROID|CYGWIN|MINGW(32|64)|EMSCRIPTEN|QNX|MVS|linux|unix|ELF"
              + "|i[3-6]86|x86_64|amd64|arm|aarch64|ia64|mips|powerpc(64)?|ppc(64)?|s390x?|sparc|alpha|AVR|LP64|ILP32"
              + "|STDC|STDC_VERSION|STRICT_ANSI|OBJC|CUDACC|ASSEMBLER|ASSEMBLY|KERNEL|CHECKER)__"
              + "|__(cplusplus|has_\\w+|midl|sun|sgi|hpux|linux|unix|i386|x86_64|amd64|riscv|CC_ARM|INTEL_COMPILER)"
              + "|_(WIN32|WIN64|WIN32_WCE|MSC_VER|MSC_FULL_VER|M_[A-Z0-9_]+|AIX|LP64|ILP32)|RC_INVOKED|SWIG");

  /** The standard headers whose macros all match {@link #LIBRARY}. Others may define any name. */
  private static final Pattern SMALL =
      Pattern.compile("(assert|ctype|errno|memory|stdio|stdlib|string|time)\\.h");

  private static final Pattern LIBRARY =
      Pattern.compile(
          "_\\w+|\\w*[a-z]\\w*|\\w+_(MAX|MAX_S|MIN|ENDIAN)|(MAX|SEEK|EXIT|CLOCKS?|CLK|TIMER?|FD|SYS)_\\w+"
              + "|[EW][A-Z\\d]+|BUFSIZ|BYTE_ORDER|CHAR_BIT|NFDBITS|NULL|STRUNCATE");

  /** These change the sizes of the C library's own types on a 32-bit machine. */
  private static final Set<String> WIDTHS = Set.of("_FILE_OFFSET_BITS", "_TIME_BITS");

  private static final Pattern PACKING =
      Pattern.compile("(?i)pack(?!et|age)|align|pragma|(?<![a-z])(push|pop)(?![a-z])");

  private final Abi abi;
  private final Set<String> own = new LinkedHashSet<>();
  private final Set<String> standard = new LinkedHashSet<>();
  private final Map<String, Pattern> omitted = new HashMap<>();
  private boolean neededBySystem;

  MissingHeaders(Abi abi) {
    this.abi = abi;
  }

  /** Whether the name of a header or a macro suggests that it changes how structs are packed. */
  public static boolean suggestsPacking(String name) {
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

  /** Adds an expression for the macros, if any, that a built-in header lacks. */
  void addOmitted(@Nullable String names) {
    if (names != null) {
      omitted.computeIfAbsent(names, Pattern::compile);
    }
  }

  /** The system's headers test reserved names only so as not to repeat a standard typedef. */
  boolean isOmitted(String name, boolean inSystemHeader) {
    return !(inSystemHeader && name.startsWith("_"))
        && omitted.values().stream().anyMatch(names -> names.matcher(name).matches());
  }

  /** Whether a header is missing that could define anything at all. */
  public boolean any() {
    return !own.isEmpty();
  }

  /** Whether a name that is no macro here could be one, with every header at hand. */
  boolean mayDefine(String name, boolean inSystemHeader) {
    if ((own.isEmpty() && standard.isEmpty()) || COMPILER.matcher(name).matches()) {
      return false;
    } else if (inSystemHeader && !neededBySystem) {
      return any() && abi == Abi.I386 && WIDTHS.contains(name);
    }
    return any()
        || LIBRARY.matcher(name).matches()
        || !standard.stream().allMatch(SMALL.asMatchPredicate());
  }

  /** What to do about something that is not known, with {@code otherwise} if nothing is missing. */
  public String advice(String otherwise) {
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
