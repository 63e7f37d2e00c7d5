/**
 * A query's options as a typed request. Start with {@link dev.bytemill.sql.option.SourceOptions}.
 */
package dev.bytemill.sql.option;
