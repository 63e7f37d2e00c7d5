/** Rows in Spark's column vectors. Start with {@link dev.bytemill.sql.column.VectorSink}. */
package dev.bytemill.sql.column;
