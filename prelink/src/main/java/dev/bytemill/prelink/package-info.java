/**
 * Does in the build what the JVM would otherwise do at every start. Start at {@link
 * dev.bytemill.prelink.Prelink}.
 */
package dev.bytemill.prelink;
