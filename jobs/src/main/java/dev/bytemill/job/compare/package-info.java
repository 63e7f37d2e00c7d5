/**
 * The command that compares files and trees. Start with {@link
 * dev.bytemill.job.compare.CompareJob}.
 */
package dev.bytemill.job.compare;
