/**
 * Finds where records start, and indexes those of varying length. Start with {@link
 * dev.bytemill.kernel.records.framing.RecordScanner}.
 */
package dev.bytemill.kernel.records.framing;
