/**
 * Replaces a pattern: one pass finds where each range's output starts, and another writes it. Start
 * with {@link dev.bytemill.kernel.replace.ReplacementPlan}.
 */
package dev.bytemill.kernel.replace;
