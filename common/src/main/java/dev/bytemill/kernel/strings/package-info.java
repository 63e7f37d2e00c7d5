/**
 * Finds runs of printable characters. Start with {@link dev.bytemill.kernel.strings.StringsKernel}.
 */
package dev.bytemill.kernel.strings;
