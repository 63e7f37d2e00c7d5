/**
 * Turns files into what they hold, for {@code --unpack}. Start with {@link
 * dev.bytemill.io.unpack.Unpacker}.
 */
package dev.bytemill.io.unpack;
