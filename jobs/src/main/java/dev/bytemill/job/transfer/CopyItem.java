package dev.bytemill.job.transfer;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.target.Attributes;
import dev.bytemill.io.publish.target.Target;

/** One file to write. */
public record CopyItem(Input source, Target target, Attributes attributes) {}
