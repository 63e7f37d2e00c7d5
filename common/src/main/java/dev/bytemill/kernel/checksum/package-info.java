/**
 * Computes checksums, and reads lists of them. Start with {@link
 * dev.bytemill.kernel.checksum.ChecksumKernel}.
 */
package dev.bytemill.kernel.checksum;
