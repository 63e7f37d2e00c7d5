package dev.bytemill.engine;

/**
 * What one fold made of a split, from the split's start or from the piece before.
 *
 * @param complete whether it reaches the end of the split
 */
public record Piece<P>(long end, boolean complete, P partial) {}
