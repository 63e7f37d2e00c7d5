/** Saves a DataFrame as records. Start with {@link dev.bytemill.sql.write.RecordSaver}. */
package dev.bytemill.sql.write;
