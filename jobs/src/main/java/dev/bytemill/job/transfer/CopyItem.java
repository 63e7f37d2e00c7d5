package dev.bytemill.job.transfer;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.guard.Attributes;
import dev.bytemill.io.publish.guard.Target;

/** One file to write. */
public record CopyItem(Input source, Target target, Attributes attributes) {}
