package dev.bytemill.job;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.FileNames;

/** Checks that several requests share. */
public final class Arguments {
  private Arguments() {}

  /** An option's value as an int within limits. */
  public static int within(String option, long value, int least, int most) {
    if (value < least || value > most) {
      throw Failure.usage(option + " is " + value + "; it must be from " + least + " to " + most);
    }
    return (int) value;
  }

  /** An argument that is text and not a file name, so its bytes are in the locale's charset. */
  public static String typed(String argument) {
    String text =
        FileNames.hasRawBytes(argument)
            ? new String(FileNames.encode(argument), FileNames.localeCharset())
            : argument;
    if (text.indexOf(0xFFFD) >= 0) {
      throw Failure.usage(
          "'%s' has bytes that the locale cannot decode; set LC_ALL=C.UTF-8, or give them in hex"
              .formatted(argument));
    }
    return text;
  }
}
