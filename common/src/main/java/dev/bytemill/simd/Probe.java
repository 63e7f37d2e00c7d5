package dev.bytemill.simd;

/** Two bytes of a pattern, each at an offset from its start and compared under a mask. */
public record Probe(int offset1, byte value1, byte mask1, int offset2, byte value2, byte mask2) {}
