package dev.bytemill.output;

import dev.bytemill.failure.TerminalText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Standard error: warnings, the one line of a failure, and a progress line that makes way for them.
 */
public final class Messages {
  private static final String ERASE_LINE = "\r\u001b[K";

  /** Most runs need neither, and compiling them takes 3 ms of a start. */
  private static final class Secrets {
    static final Pattern SETTING =
        Pattern.compile("(?i)[\\w.-]*(?:secret|password|token|credential|key)[\\w.-]*=(.{4,})");
    static final Pattern URI_PASSWORD = Pattern.compile("(://[^/@:\\s]*:)(?![0-9]*/)[^@\\s]*@");
  }

  private final PrintStream errors;
  private final List<String> secrets = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private volatile Consumer<String> onWarning = text -> {};
  private boolean progressShown;
  private boolean progressHidden;
  private boolean inMidLine;

  /** Whatever the arguments give as a secret setting is never shown. */
  public Messages(PrintStream errors, List<String> arguments) {
    this.errors = errors;
    for (String argument : arguments) {
      Matcher setting =
          argument.contains(".") && argument.contains("=")
              ? Secrets.SETTING.matcher(argument.replaceFirst("^--conf=", ""))
              : null;
      if (setting != null && setting.matches() && !argument.contains("provider=")) {
        secrets.add(setting.group(1));
      }
    }
  }

  public String redact(String text) {
    String shown = Secrets.URI_PASSWORD.matcher(text).replaceAll("$1***@");
    for (String secret : secrets) {
      shown = shown.replace(secret, "***");
    }
    return shown;
  }

  public void warn(String text) {
    synchronized (this) {
      warnings.add(TerminalText.text(redact(text)));
      error("warning: " + text);
    }
    onWarning.accept(text);
  }

  /** The warnings so far, as they were shown. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Tells a listener of the warnings so far, and then of each on the thread that gives it. */
  public void onWarning(Consumer<String> listener) {
    onWarning = listener;
    warnings().forEach(listener);
  }

  public synchronized void error(String text) {
    clearProgress();
    errors.println("bytemill: " + TerminalText.text(redact(text)));
  }

  public synchronized void trace(Throwable cause) {
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    redact(trace.toString())
        .lines()
        .forEach(line -> errors.println(TerminalText.text(line.replace("\t", "    "))));
  }

  /** For when another program shows the results, so that nobody can tell where the cursor is. */
  synchronized void hideProgress() {
    clearProgress();
    progressHidden = true;
  }

  /** Writes results to the terminal that the progress line is on. */
  synchronized void writeToScreen(OutputStream screen, byte[] bytes, int offset, int length)
      throws IOException {
    clearProgress();
    screen.write(bytes, offset, length);
    inMidLine = bytes[offset + length - 1] != '\n';
  }

  synchronized void showProgress(String line) {
    if (progressHidden || inMidLine) {
      return;
    }
    // Wrapping is off meanwhile, in case the window has become narrower.
    errors.print(ERASE_LINE + "\u001b[?7l" + line + "\u001b[?7h");
    errors.flush();
    progressShown = true;
  }

  synchronized void clearProgress() {
    if (progressShown) {
      errors.print(ERASE_LINE);
      errors.flush();
      progressShown = false;
    }
  }
}
