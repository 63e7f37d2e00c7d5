/**
 * How many tasks write one file on each kind of store. Start with {@link
 * dev.bytemill.io.publish.ranged.StagedFile}.
 */
package dev.bytemill.io.publish.ranged;
