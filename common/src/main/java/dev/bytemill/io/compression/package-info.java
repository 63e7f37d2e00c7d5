/**
 * Unpacks compressed inputs, and proves that each stream ended. Start with {@link
 * dev.bytemill.io.compression.UnpackingStream}.
 */
package dev.bytemill.io.compression;
