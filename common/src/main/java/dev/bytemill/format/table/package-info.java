/**
 * Columns, and rows as CSV, JSON Lines and text. Start with {@link
 * dev.bytemill.format.table.ValueSink}.
 */
package dev.bytemill.format.table;
