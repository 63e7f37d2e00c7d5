/**
 * Decodes the fields of a record. Start with {@link dev.bytemill.kernel.records.field.RowReader}.
 */
package dev.bytemill.kernel.records.field;
