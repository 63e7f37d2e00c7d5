/** The Spark SQL source. Start with {@link dev.bytemill.sql.BytemillSource}. */
package dev.bytemill.sql;
