/**
 * Draws the HTML page of the stats command. Start with {@link dev.bytemill.output.page.StatsPage}.
 */
package dev.bytemill.output.page;
