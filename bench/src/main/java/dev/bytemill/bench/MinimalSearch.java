package dev.bytemill.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The least that a Java program must do to print the offsets of a text in a file: {@code TEXT
 * FILE}.
 */
public final class MinimalSearch {
  private MinimalSearch() {}

  public static void main(String[] arguments) throws IOException {
    byte[] text = arguments[0].getBytes(UTF_8);
    byte[] bytes = Files.readAllBytes(Path.of(arguments[1]));
    for (int at = 0; at + text.length <= bytes.length; at++) {
      if (Arrays.equals(bytes, at, at + text.length, text, 0, text.length)) {
        System.out.println(at);
      }
    }
  }
}
