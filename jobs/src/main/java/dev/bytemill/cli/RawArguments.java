package dev.bytemill.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bytemill.io.system.FileNames;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Recovers the bytes of arguments that the JVM decoded by the locale, where Linux still has them.
 */
final class RawArguments {
  private RawArguments() {}

  /** The arguments in the form of {@link FileNames}. */
  static List<String> of(String[] decoded) {
    if (FileNames.isAscii(String.join("", decoded))) {
      return List.of(decoded);
    }
    List<String> raw;
    try {
      raw = List.of(Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1));
    } catch (IOException e) {
      return List.of(decoded); // Without /proc, the JVM's reading is the only one.
    }
    Charset locale = FileNames.localeCharset();
    int first = raw.size() - 1 - decoded.length;
    List<String> arguments = new ArrayList<>();
    for (int i = 0; i < decoded.length; i++) {
      byte[] bytes = first < 0 ? null : raw.get(first + i).getBytes(ISO_8859_1);
      if (bytes == null || !new String(bytes, locale).equals(decoded[i])) {
        return List.of(decoded); // The arguments did not come from this process's command line.
      }
      arguments.add(
          locale.equals(UTF_8) || locale.equals(US_ASCII)
              ? FileNames.decode(bytes)
              : escaped(bytes));
    }
    return arguments;
  }

  /** In another locale, only the option knows whether these bytes are a file name or text. */
  private static String escaped(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (byte b : bytes) {
      text.append(FileNames.escape(b));
    }
    return text.toString();
  }
}
