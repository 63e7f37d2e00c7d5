/** Counts lines, words and characters. Start with {@link dev.bytemill.kernel.count.CountKernel}. */
package dev.bytemill.kernel.count;
