/**
 * The commands that decode and encode records. Start with {@link
 * dev.bytemill.job.records.RecordsJob}.
 */
package dev.bytemill.job.records;
