/**
 * The commands that look for patterns and strings. Start with {@link
 * dev.bytemill.job.search.SearchJob}.
 */
package dev.bytemill.job.search;
