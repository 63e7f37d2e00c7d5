package dev.bytemill.format.header;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code inspect}: a whole structure, or a named part of it.
 *
 * @param name null for the whole structure
 * @param offset from the start of the file
 */
public record Region(
    String kind, @Nullable String name, long offset, long length, Map<String, Object> details) {}
