package dev.bytemill.io.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bytemill.failure.Failure;
import dev.bytemill.io.system.Errno;
import dev.bytemill.io.system.FileNames;
import dev.bytemill.io.system.LocalFiles;
import java.io.IOException;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a file is: an absolute local path or a Hadoop URI, both taken literally. A local path is in
 * the form of {@link FileNames}.
 */
public record Location(String text) implements Serializable {
  private static final Pattern SCHEME =
      Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*", Pattern.DOTALL);
  private static final Pattern PASSWORD = Pattern.compile("[^/]+://[^/@:]*:(?![0-9]*/)[^@]*@.*");
  private static final String FILE = "file:";

  /** Reads a name as a user gives it. Without a scheme it is local. */
  public static Location parse(String name) {
    if (name.isEmpty()) {
      throw Failure.usage("a file name is empty; check the command's variables");
    }
    try {
      if (!hasScheme(name) || isLocalName(name, FileNames.path(name))) {
        return of(FileNames.path(name));
      }
      if (name.regionMatches(true, 0, FILE, 0, FILE.length())) {
        return of(localFile(name));
      }
    } catch (IllegalArgumentException e) {
      throw Failure.usage(name + ": not a valid file name: " + Failure.reason(e));
    }
    if (PASSWORD.matcher(name).matches()) {
      throw Failure.usage(
          "a URI holds a password; give credentials through the Hadoop configuration instead");
    }
    if (name.matches("(?is)https?://.*")) {
      throw Failure.unreadable(
          name
              + ": HTTP is not supported; download the file, or pipe it in with curl and name it as"
              + " -");
    }
    return new Location(name.replaceFirst("(?<=[^:/])/+$", "/"));
  }

  /** Whether one reading of a name that has two finds a local file. */
  private static boolean isLocalName(String name, Path path) {
    try {
      return LocalFiles.exists(path);
    } catch (IOException e) {
      // A URI must work from a directory that the user may not search, and at any length.
      if (e instanceof AccessDeniedException || Errno.is(e, Errno.ENAMETOOLONG, Errno.EINVAL)) {
        return false;
      }
      throw Failure.reading(name, e);
    }
  }

  public static boolean hasScheme(String name) {
    return name.contains(":/") && SCHEME.matcher(name).matches();
  }

  public static Location of(Path absolute) {
    return new Location(FileNames.of(absolute));
  }

  /** Hadoop takes a file URI literally, while other programs escape it; the literal name wins. */
  private static Path localFile(String uri) {
    String rest = uri.substring(FILE.length()).replaceFirst("^//localhost/", "/");
    if (rest.matches("//[^/].*")) {
      throw Failure.usage(uri + ": a file URI names no host; write file:///path");
    }
    Path literal = FileNames.path(rest);
    if (rest.matches("([^%]|%\\p{XDigit}{2})*+") && !isLocalName(uri, literal)) {
      Path decoded =
          FileNames.path(
              FileNames.decode(
                  URLDecoder.decode(
                          new String(FileNames.encode(rest.replace("+", "%2B")), ISO_8859_1),
                          ISO_8859_1)
                      .getBytes(ISO_8859_1)));
      return isLocalName(uri, decoded) ? decoded : literal;
    }
    return literal;
  }

  public boolean isLocal() {
    return !text.isEmpty() && text.charAt(0) == '/';
  }

  /** The path of a local location. */
  public Path path() {
    return FileNames.path(text);
  }

  public Location child(String name) {
    return new Location(join(text, name));
  }

  /** The folder that holds this; a root is its own parent. */
  public Location parent() {
    if (isLocal()) {
      return new Location(text.substring(0, Math.max(1, text.lastIndexOf('/'))));
    }
    String trimmed = text.replaceFirst("/$", "");
    int slash = trimmed.lastIndexOf('/');
    int root = text.indexOf('/', text.indexOf(':') + (text.contains("://") ? 3 : 1));
    return root < 0 || slash < root
        ? this
        : new Location(text.substring(0, Math.max(slash, root + 1)));
  }

  /** The last part of the path. */
  public String name() {
    String trimmed = text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
    return trimmed.substring(trimmed.lastIndexOf('/') + 1);
  }

  /** A folder's name and a name inside it, with one slash between. */
  public static String join(String folder, String name) {
    return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  // The methods that a record gets by itself take 30 ms to link at their first call.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location location && text.equals(location.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
