/**
 * Finds whole files among other bytes. Start with {@link dev.bytemill.kernel.carve.CarveKernel}.
 */
package dev.bytemill.kernel.carve;
