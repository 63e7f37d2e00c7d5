package dev.bytemill.transfer;

import dev.bytemill.source.Input;
import dev.bytemill.write.Attributes;
import dev.bytemill.write.Target;

/** One file to write. */
public record Item(Input source, Target target, Attributes attributes) {}
