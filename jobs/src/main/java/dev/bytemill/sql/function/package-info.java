/**
 * The SQL function that decodes a binary column. Start with {@link
 * dev.bytemill.sql.function.DecodeFunction}.
 */
package dev.bytemill.sql.function;
