package dev.bytemill.io.publish.stage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says that a process was alive at some time. It is stored in a file name, so that it appears in
 * one step on any store.
 *
 * @param kernel the boot ID of the machine
 * @param namespace the PID namespace, which tells containers apart
 * @param seconds the time, in seconds since 1970
 */
public record Lease(String kernel, String namespace, long pid, long seconds) {
  static final Duration RENEWAL = Duration.ofMinutes(10);

  /** Far above the renewal, to allow for long pauses and for clocks that disagree. */
  private static final Duration EXPIRY = Duration.ofHours(1);

  private static final Pattern TEXT =
      Pattern.compile("-p(\\p{XDigit}+)_(\\d+)_(\\d{1,18})_(\\d{1,18})_");
  private static final Lease OWN = own();

  private static Lease own() {
    long pid = ProcessHandle.current().pid();
    try {
      String boot = Files.readAllLines(Path.of("/proc/sys/kernel/random/boot_id")).get(0);
      String namespace = Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString();
      return new Lease(
          boot.replace("-", "").substring(0, 16), namespace.replaceAll("\\D", ""), pid, 0);
    } catch (IOException e) {
      return new Lease(
          PartFile.uniqueName().substring(0, 16), "0", pid, 0); // Only expiry can tell.
    }
  }

  /** A new end for a file name, which says that this process is alive now. */
  public static String text() {
    return "-p"
        + OWN.kernel
        + "_"
        + OWN.namespace
        + "_"
        + OWN.pid
        + "_"
        + Instant.now().getEpochSecond()
        + "_"
        + PartFile.uniqueName().substring(0, 8);
  }

  /** Null if the name holds no lease. */
  public static @Nullable Lease in(String name) {
    Matcher text = TEXT.matcher(name);
    return text.find()
        ? new Lease(
            text.group(1),
            text.group(2),
            Long.parseLong(text.group(3)),
            Long.parseLong(text.group(4)))
        : null;
  }

  /**
   * Whether another process may still be using the folder.
   *
   * @param unlocked whether the folder's file lock is free, which says nothing of other machines
   */
  public boolean mayBeAlive(boolean unlocked) throws IOException {
    if (Instant.ofEpochSecond(seconds).plus(EXPIRY).isBefore(Instant.now())) {
      return false;
    }
    if (!kernel.equals(OWN.kernel)) {
      return true;
    }
    return namespace.equals(OWN.namespace) ? isAliveHere() : !unlocked;
  }

  /** Whether it is that of another process which this one can see running. */
  public boolean isAliveHere() throws IOException {
    Optional<Instant> started =
        kernel.equals(OWN.kernel) && namespace.equals(OWN.namespace) && pid != OWN.pid
            ? ProcessHandle.of(pid).flatMap(process -> process.info().startInstant())
            : Optional.empty();
    try {
      // A younger process has only inherited the number, and a zombie is dead.
      return started.isPresent()
          && started.get().getEpochSecond() <= seconds + 1
          && !Files.readString(Path.of("/proc/" + pid + "/stat"), ISO_8859_1).contains(") Z ");
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
