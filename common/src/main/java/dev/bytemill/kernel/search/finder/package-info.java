/**
 * Finds where fixed bytes, or a part that every match holds, lie in a buffer. Start with {@link
 * dev.bytemill.kernel.search.finder.FinderPlanner}.
 */
package dev.bytemill.kernel.search.finder;
