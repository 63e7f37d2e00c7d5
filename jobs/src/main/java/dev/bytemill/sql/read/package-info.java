/** Plans and reads a query. Start with {@link dev.bytemill.sql.read.FileScanBuilder}. */
package dev.bytemill.sql.read;
