/**
 * Writes content to a file, in many tasks. Start with {@link dev.bytemill.kernel.copy.CopyKernel}.
 */
package dev.bytemill.kernel.copy;
