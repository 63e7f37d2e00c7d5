package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the lines of {@code sha256sum}, and reads the lists of it and of similar tools. */
public final class ChecksumList {
  private static final Pattern PLAIN =
      Pattern.compile(
          "[ \\t]*+(\\\\)?(\\p{XDigit}++(?=[ \\t])|[\\w+/]{22,}+={0,2})[ \\t][ *]?(.+)",
          Pattern.DOTALL);
  private static final Pattern TAGGED =
      Pattern.compile(
          "[ \\t]*+(\\\\)?([\\w/-]++) ?\\((.+)\\) ?= ?([\\w+/=:]++)\\s*+", Pattern.DOTALL);
  private static final Pattern SFV = Pattern.compile("(.*\\S)[ \\t]++(\\p{XDigit}{8})\\s*+");
  private static final Pattern CKSUM = Pattern.compile("(\\d{1,10}) \\d+ (.+)", Pattern.DOTALL);
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\nr])");
  private static final Pattern SUFFIX =
      Pattern.compile(
          "(?i)(.*[^/])\\.(sha\\d*|md5|b[23]|blake\\w+|crc32c?|hash|digest|checksum)(sum)?(\\.txt)?");
  private static final String HASHDEEP = "%%%% ";

  /** Where a line lies in a PGP signed message. */
  private enum Armor {
    NONE,
    HEADERS,
    TEXT,
    SIGNATURE
  }

  private final String name;
  private final List<Algorithm> allowed;
  private final boolean escapes;
  private final Consumer<String> warnings;
  private final List<Claim> claims = new ArrayList<>();
  private final WindowsLines windows = new WindowsLines();
  private List<String> columns = List.of();
  private Armor armor = Armor.NONE;
  private boolean sfv;
  private boolean cksum;

  /**
   * @param allowed the algorithms of a line that names none, of which its length chooses
   * @param escapes false for a list whose lines end in NUL
   */
  public ChecksumList(
      String name, List<Algorithm> allowed, boolean escapes, Consumer<String> warnings) {
    this.name = name;
    this.allowed = allowed;
    this.escapes = escapes;
    this.warnings = warnings;
    this.sfv = name.toLowerCase(Locale.ROOT).endsWith(".sfv");
  }

  /** A line without its end; it names the algorithm only if it is {@code tagged}. */
  public static String line(String path, Algorithm algorithm, String checksum, boolean tagged) {
    String escaped = path.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return (escaped.equals(path) ? "" : "\\")
        + (tagged
            ? algorithm.tag() + " (" + escaped + ") = " + checksum
            : checksum + "  " + escaped);
  }

  /** Fails on the first line that it cannot understand. */
  public List<Claim> parse(List<String> lines) {
    cksum = lines.stream().allMatch(line -> line.isBlank() || CKSUM.matcher(line).matches());
    for (int i = 0; i < lines.size(); i++) {
      try {
        String line = unarmored(lines.get(i));
        sfv |= line.startsWith(";");
        if (!line.isBlank() && !line.stripLeading().startsWith("#") && !line.startsWith(";")) {
          read(line);
        }
        if (i == lines.size() - 1) {
          windows.requireComplete();
        }
      } catch (Failure e) {
        throw Failure.usage(name + ", line " + (i + 1) + ": " + e.getMessage());
      }
    }
    if (armor != Armor.NONE) {
      throw Failure.usage(name + ": its PGP message is cut short; get the list again");
    } else if (claims.isEmpty()) {
      throw Failure.usage(name + ": it holds no checksum; write one with 'bytemill checksum FILE'");
    }
    return WindowsLines.withoutDrives(claims);
  }

  /** The line as it was signed (RFC 4880, section 7); empty if it belongs to the signature. */
  private String unarmored(String line) {
    Armor before = armor;
    armor =
        switch (line.strip()) {
          case "-----BEGIN PGP SIGNED MESSAGE-----" -> Armor.HEADERS;
          case "-----BEGIN PGP SIGNATURE-----" -> Armor.SIGNATURE;
          case "-----END PGP SIGNATURE-----" -> Armor.NONE;
          default -> armor == Armor.HEADERS && !line.matches("\\w+: .*") ? Armor.TEXT : armor;
        };
    if (armor == Armor.SIGNATURE && before != Armor.SIGNATURE) {
      warnings.accept(name + ": its PGP signature is not checked; use gpg --verify for that");
    }
    return armor == Armor.TEXT
        ? line.replaceFirst("^- ", "")
        : armor == Armor.NONE && before == Armor.NONE ? line : "";
  }

  private void read(String line) {
    Matcher plain = PLAIN.matcher(line);
    Matcher tagged = TAGGED.matcher(line);
    Matcher crcLast = SFV.matcher(line);
    Matcher posix = CKSUM.matcher(line);
    if (line.startsWith(HASHDEEP) || !columns.isEmpty()) {
      hashdeep(line);
    } else if (cksum && posix.matches()) {
      claims.add(
          Claim.of(
              posix.group(2),
              List.of(Algorithm.CKSUM),
              "%08x".formatted(Long.parseLong(posix.group(1)))));
    } else if (windows.accept(line.strip(), claims)) {
      return;
    } else if (tagged.matches() && !plain.matches()) {
      claims.add(
          Claim.of(path(tagged), List.of(Algorithm.parse(tagged.group(2))), tagged.group(4)));
    } else if (crcLast.matches()
        && (sfv
            || !plain.matches()
            || !plain.group(2).matches("\\p{XDigit}{8}|\\p{XDigit}{32,}|.*="))) {
      claims.add(
          Claim.of(
              crcLast.group(1).replace('\\', '/'), List.of(Algorithm.CRC32), crcLast.group(2)));
    } else if (line.strip().matches("\\p{XDigit}+")) {
      claims.add(Claim.of(describedFile(), allowed, line.strip()));
    } else if (plain.matches()) {
      claims.add(Claim.of(path(plain), allowed, plain.group(2)));
    } else {
      throw Failure.usage(
          "expected a checksum, two spaces and a path, as --format text and sha256sum write them");
    }
  }

  /** The file that a list such as {@code a.iso.sha256} is named after. */
  private String describedFile() {
    Matcher suffix = SUFFIX.matcher(name);
    if (!suffix.matches()) {
      throw Failure.usage("the checksum has no path; add one, or name the list FILE.sha256");
    }
    return suffix.group(1);
  }

  private String path(Matcher line) {
    return line.group(1) == null || !escapes
        ? line.group(3)
        : ESCAPE
            .matcher(line.group(3))
            .replaceAll(
                escape ->
                    switch (escape.group(1)) {
                      case "n" -> "\n";
                      case "r" -> "\r";
                      default -> "\\\\";
                    });
  }

  private void hashdeep(String line) {
    if (line.startsWith(HASHDEEP)) {
      columns = List.of(line.substring(HASHDEEP.length()).strip().split(",", -1));
      columns.stream()
          .filter(column -> column.matches("tiger|whirlpool"))
          .forEach(
              column ->
                  warnings.accept(
                      name + ": its " + column + " checksums are not supported, and not checked"));
      return;
    }
    String[] values = line.split(",", columns.size());
    int before = claims.size();
    for (int i = 1; i < values.length - 1 && values.length == columns.size(); i++) {
      if (!columns.get(i).matches("tiger|whirlpool")) {
        claims.add(
            Claim.of(
                values[values.length - 1], List.of(Algorithm.parse(columns.get(i))), values[i]));
      }
    }
    if (claims.size() == before) {
      throw Failure.usage(
          "expected "
              + String.join(",", columns)
              + " with an MD5 or SHA checksum; get the list again");
    }
  }
}
