/**
 * Stages output, and gives it its final name so that no failure loses data. Start with {@link
 * dev.bytemill.io.publish.Publisher}.
 */
package dev.bytemill.io.publish;
