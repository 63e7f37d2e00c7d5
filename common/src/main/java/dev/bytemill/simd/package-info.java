/**
 * The hot loops, each in a vector form and a plain one. Start with {@link dev.bytemill.simd.Loops}.
 */
package dev.bytemill.simd;
