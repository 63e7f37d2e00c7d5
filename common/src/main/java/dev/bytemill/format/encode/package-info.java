/**
 * Writes values as the fields of a record. Start with {@link
 * dev.bytemill.format.encode.RecordWriter}.
 */
package dev.bytemill.format.encode;
