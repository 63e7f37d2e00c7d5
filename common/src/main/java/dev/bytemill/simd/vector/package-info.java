/**
 * The loops on the Vector API. They are loaded by name, since the API may be missing. Start with
 * {@link dev.bytemill.simd.vector.VectorLoops}.
 */
package dev.bytemill.simd.vector;
