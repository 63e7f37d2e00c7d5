package dev.bytemill.failure;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.jspecify.annotations.Nullable;

/** A fault that ends a job with one line for the user and a documented exit code. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What went wrong, which decides the exit code and whether the job may skip or retry. */
  public enum Kind {
    /** Verification failed: files differ, or a checksum does not match. */
    MISMATCH(1),
    /** The command line, a pattern or a layout is wrong. */
    USAGE(2),
    /** An input could not be read. */
    UNREADABLE(3),
    /** An input was read, but is not what the job needs. */
    DATA(3),
    /** An output could not be written. */
    OUTPUT(3);

    private final int exitCode;

    Kind(int exitCode) {
      this.exitCode = exitCode;
    }

    public int exitCode() {
      return exitCode;
    }
  }

  private final Kind kind;

  public Failure(Kind kind, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public static Failure usage(String message) {
    return new Failure(Kind.USAGE, message, null);
  }

  public static Failure data(String message) {
    return new Failure(Kind.DATA, message, null);
  }

  public static Failure unreadable(String message) {
    return new Failure(Kind.UNREADABLE, message, null);
  }

  public static Failure output(String message) {
    return new Failure(Kind.OUTPUT, message, null);
  }

  public static Failure reading(String name, IOException cause) {
    return new Failure(Kind.UNREADABLE, name + ": cannot read: " + reason(cause), cause);
  }

  public static Failure reading(String name, long offset, IOException cause) {
    return new Failure(
        Kind.UNREADABLE, name + ": cannot read at offset " + offset + ": " + reason(cause), cause);
  }

  public static Failure writing(String name, IOException cause) {
    return new Failure(Kind.OUTPUT, name + ": cannot write: " + reason(cause), cause);
  }

  public static Failure pastEnd(String name, long offset, long size) {
    return data(
        name + ": offset " + offset + " is past the end (" + size + " bytes); give a smaller one");
  }

  /** The cause in a few words, without the path and stack trace that some messages carry. */
  public static String reason(Throwable cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory; check the name";
    }
    if (cause instanceof AccessDeniedException denied && denied.getReason() == null) {
      return "permission denied; check its owner and mode";
    }
    String message =
        cause instanceof FileSystemException e && e.getReason() != null
            ? e.getReason()
            : cause.getMessage();
    if (message == null || message.isBlank()) {
      return cause instanceof EOFException
          ? "the data ends too soon"
          : cause.getClass().getSimpleName();
    }
    String line = message.strip().lines().findFirst().orElse(message);
    if (line.contains("cannot authenticate via")) {
      return "there is no Kerberos ticket; run kinit, or set spark.kerberos.principal and"
          + " spark.kerberos.keytab";
    }
    return line.contains("No space left") ? line + "; free some space and run again" : line;
  }
}
