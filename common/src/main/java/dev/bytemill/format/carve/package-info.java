/**
 * Walks a file's own structure to its end, with one class for each type. Start with {@link
 * dev.bytemill.format.carve.FileType}.
 */
package dev.bytemill.format.carve;
