package dev.bytemill.transfer;

import dev.bytemill.source.Input;
import dev.bytemill.write.Target;
import org.jspecify.annotations.Nullable;

/** One file to write. */
public record Item(Input source, Target target, @Nullable Attributes attributes) {}
