package dev.bytemill.kernel.checksum;

import static java.util.Objects.requireNonNull;

import dev.bytemill.failure.Failure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What certutil and Get-FileHash print. Most of their entries take several lines. */
final class WindowsLines {
  private static final Pattern CERTUTIL = Pattern.compile("(\\w+) hash of (?:file )?(.+):");
  private static final Pattern PROPERTY = Pattern.compile("(Algorithm|Hash|Path) +: (.+)");
  private static final Pattern ROW =
      Pattern.compile(
          "((?:SHA|MD)\\d+) +(\\p{XDigit}{32,}) +(.+)|\"(\\w+)\",\"(\\p{XDigit}+)\",\"(.+)\"");
  private static final Pattern FRAME =
      Pattern.compile(
          "CertUtil: -hashfile command completed successfully\\.|Algorithm +Hash"
              + " +Path|\"Algorithm\",\"Hash\",\"Path\"|-+ +-+ +-+");
  private static final Pattern DRIVE = Pattern.compile("[A-Za-z]:[\\\\/].*", Pattern.DOTALL);

  private final Map<String, String> open = new HashMap<>();

  /** Says whether a line is one of these, and adds the claim that it completes. */
  boolean accept(String line, List<Claim> claims) {
    Matcher certutil = CERTUTIL.matcher(line);
    Matcher property = PROPERTY.matcher(line);
    Matcher row = ROW.matcher(line);
    if (open.containsKey("Path") && !open.containsKey("Hash")) {
      open.put("Hash", line);
    } else if (property.matches() && !open.containsKey(property.group(1))) {
      open.put(property.group(1), property.group(2));
    } else if (!open.isEmpty()) {
      requireComplete();
    } else if (certutil.matches()) {
      open.putAll(Map.of("Algorithm", certutil.group(1), "Path", certutil.group(2)));
    } else if (row.matches()) {
      int first = row.group(1) != null ? 1 : 4;
      open.putAll(
          Map.of(
              "Algorithm",
              row.group(first),
              "Hash",
              row.group(first + 1),
              "Path",
              row.group(first + 2)));
    } else {
      return FRAME.matcher(line).matches();
    }
    if (open.size() == 3) {
      String path = requireNonNull(open.remove("Path"));
      if (path.endsWith("...") || path.endsWith("\u2026")) {
        throw Failure.usage("PowerShell has cut the path short; pipe Get-FileHash to Export-Csv");
      }
      claims.add(
          Claim.of(
              path.replace('\\', '/'),
              List.of(Algorithm.parse(requireNonNull(open.remove("Algorithm")))),
              requireNonNull(open.remove("Hash"))));
    }
    return true;
  }

  void requireComplete() {
    if (!open.isEmpty()) {
      throw Failure.usage(
          "the entry before this lacks its algorithm, hash or path; get the list again");
    }
  }

  /** A path on a drive counts from the directory that all such paths of the list share. */
  static List<Claim> withoutDrives(List<Claim> claims) {
    String shared = null;
    for (Claim claim : claims) {
      if (DRIVE.matcher(claim.path()).matches()) {
        String path = claim.path().replace('\\', '/');
        int same =
            shared == null
                ? path.length()
                : Arrays.mismatch((shared + "\0").toCharArray(), path.toCharArray());
        shared = path.substring(0, path.lastIndexOf('/', same - 1) + 1);
      }
    }
    int cut = shared == null ? 0 : shared.length();
    return claims.stream()
        .map(
            claim ->
                DRIVE.matcher(claim.path()).matches()
                    ? new Claim(
                        claim.path().replace('\\', '/').substring(cut),
                        claim.algorithms(),
                        claim.checksum())
                    : claim)
        .toList();
  }
}
