package dev.bytemill.job.transfer;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.publish.guard.Attributes;
import org.jspecify.annotations.Nullable;

/**
 * A file of a tree that has no directory as its source, such as a member of an archive.
 *
 * @param name what a message calls it
 * @param source null for a directory
 * @param path below the target, with slashes
 */
public record PlacedFile(String name, @Nullable Input source, String path, Attributes attributes) {}
