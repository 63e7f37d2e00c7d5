/**
 * Turns rows of CSV or JSON Lines into records. Start with {@link
 * dev.bytemill.kernel.encode.EncodeKernel}.
 */
package dev.bytemill.kernel.encode;
