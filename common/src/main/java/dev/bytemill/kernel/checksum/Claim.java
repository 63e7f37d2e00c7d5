package dev.bytemill.kernel.checksum;

import dev.bytemill.failure.Failure;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** One entry of a checksum list: the file should have this checksum by one of these algorithms. */
public record Claim(String path, List<Algorithm> algorithms, String checksum) {
  /** Takes a digest in hex, perhaps with colons or blanks, or in Base64. */
  static Claim of(String path, List<Algorithm> named, String digest) {
    String checksum = hex(digest);
    List<Algorithm> fitting =
        named.stream().filter(algorithm -> algorithm.digits() == checksum.length()).toList();
    if (fitting.isEmpty()) {
      throw Failure.usage(
          "a checksum of %s digits fits none of %s; check -a and the list"
              .formatted(checksum.length(), named));
    }
    return new Claim(path, fitting, checksum);
  }

  private static String hex(String digest) {
    String digits = digest.replaceAll("[: ]", "");
    try {
      return digits.matches("\\p{XDigit}+")
          ? digits.toLowerCase(Locale.ROOT)
          : HexFormat.of().formatHex(Base64.getDecoder().decode(digest));
    } catch (IllegalArgumentException e) {
      throw Failure.usage(
          "the checksum '" + digest + "' is neither hex nor Base64; get the list again");
    }
  }
}
