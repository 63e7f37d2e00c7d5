/**
 * Counts how often each byte value occurs. Start with {@link
 * dev.bytemill.kernel.stats.StatsKernel}.
 */
package dev.bytemill.kernel.stats;
