/**
 * Writes files and trees for copy, replace and generate. Start with {@link
 * dev.bytemill.job.transfer.Transfer}.
 */
package dev.bytemill.job.transfer;
