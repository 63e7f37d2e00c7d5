/**
 * Files as Spark SQL sees them: which are listed, and what their names and folders say. Start with
 * {@link dev.bytemill.sql.file.FileListing}.
 */
package dev.bytemill.sql.file;
