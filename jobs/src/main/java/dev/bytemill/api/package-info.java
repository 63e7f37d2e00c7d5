/**
 * Public API: runs Bytemill's commands on a Spark context. Start with {@link
 * dev.bytemill.api.Bytemill}.
 */
package dev.bytemill.api;
