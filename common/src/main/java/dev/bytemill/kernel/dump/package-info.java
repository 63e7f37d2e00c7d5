/** Formats bytes as hex lines. Start with {@link dev.bytemill.kernel.dump.DumpKernel}. */
package dev.bytemill.kernel.dump;
