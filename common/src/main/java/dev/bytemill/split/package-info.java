/**
 * Cuts inputs into splits, packs those into partitions, and reads them as chunks. Start with {@link
 * dev.bytemill.split.SplitPlanner}.
 */
package dev.bytemill.split;
