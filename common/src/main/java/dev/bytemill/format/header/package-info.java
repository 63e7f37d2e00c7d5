/**
 * Finds the partitions, sections and chunks of a file from its headers. Start with {@link
 * dev.bytemill.format.header.Inspection}.
 */
package dev.bytemill.format.header;
