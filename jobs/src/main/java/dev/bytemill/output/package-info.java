/**
 * What a job shows and writes: rows, messages, progress and the summary. Start with {@link
 * dev.bytemill.output.Outputs}.
 */
package dev.bytemill.output;
