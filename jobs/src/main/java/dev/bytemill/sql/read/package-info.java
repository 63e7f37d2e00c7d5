/** Plans and reads a query. Start with {@link dev.bytemill.sql.read.QueryPlanner}. */
package dev.bytemill.sql.read;
