/**
 * The hidden folders in which output waits, and who owns them. Start with {@link
 * dev.bytemill.io.publish.stage.Staging}.
 */
package dev.bytemill.io.publish.stage;
