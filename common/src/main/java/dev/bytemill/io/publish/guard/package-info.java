/**
 * What is known and checked of a name before it is written. Start with {@link
 * dev.bytemill.io.publish.guard.Target}.
 */
package dev.bytemill.io.publish.guard;
