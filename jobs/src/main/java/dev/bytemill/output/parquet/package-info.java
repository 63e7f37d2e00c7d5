/** Writes rows as Parquet. Start with {@link dev.bytemill.output.parquet.ParquetOutput}. */
package dev.bytemill.output.parquet;
