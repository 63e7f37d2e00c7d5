package dev.bytemill.io.image;

import dev.bytemill.io.input.Input;
import java.util.NavigableSet;

/** The files around an image, in a directory or in an archive. */
public interface Neighbours {
  /** A file, and those around it. */
  record Located(Input file, Neighbours neighbours) {}

  /** The last part of each name in the image's own directory. */
  NavigableSet<String> names();

  /** The file that has one of {@link #names}. */
  Input get(String name);

  /**
   * The file that an image names. The name comes from a stranger, so it must lead to a regular file
   * within the image's directory, or within one that the user has allowed.
   *
   * @param offset where the image has that name
   */
  Located follow(String reference, Input image, long offset);

  /** The last part of a file's name. */
  static String lastName(Input file) {
    return file.name().substring(file.name().lastIndexOf('/') + 1);
  }
}
