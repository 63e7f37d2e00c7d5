package dev.bytemill.sql.file;

import dev.bytemill.failure.Failure;
import java.io.FileNotFoundException;
import java.io.Serializable;
import java.nio.file.NoSuchFileException;

/** Which faults of a file a query passes over, with a warning, since its options ask for that. */
public record Tolerance(boolean missing, boolean corrupt) implements Serializable {
  /** The warning for a fault that is passed over. Any other fault is thrown. */
  public String excuse(Failure fault) {
    boolean gone =
        fault.getCause() instanceof NoSuchFileException
            || fault.getCause() instanceof FileNotFoundException;
    boolean ofFile = fault.kind() == Failure.Kind.UNREADABLE || fault.kind() == Failure.Kind.DATA;
    if (gone ? !missing : !(corrupt && ofFile)) {
      throw fault;
    }
    return fault.getMessage()
        + " (rows of this file are left out, because of "
        + (gone ? "ignoreMissingFiles)" : "ignoreCorruptFiles)");
  }
}
