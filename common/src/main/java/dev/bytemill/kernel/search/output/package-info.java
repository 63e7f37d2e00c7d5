/**
 * Turns hits into rows and warnings. Start with {@link
 * dev.bytemill.kernel.search.output.HitEncoder}.
 */
package dev.bytemill.kernel.search.output;
