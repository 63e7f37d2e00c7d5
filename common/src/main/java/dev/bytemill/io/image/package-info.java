/**
 * Recognises containers, and gives each format of disk image its map. Start with {@link
 * dev.bytemill.io.image.ContainerKind} and {@link dev.bytemill.io.image.Disk}.
 */
package dev.bytemill.io.image;
