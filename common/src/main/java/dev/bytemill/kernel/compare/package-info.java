/**
 * Finds the ranges in which two inputs differ. Start with {@link
 * dev.bytemill.kernel.compare.Difference}.
 */
package dev.bytemill.kernel.compare;
