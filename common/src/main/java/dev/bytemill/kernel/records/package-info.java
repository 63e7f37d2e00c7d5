/** Decodes records into rows. Start with {@link dev.bytemill.kernel.records.RecordKernel}. */
package dev.bytemill.kernel.records;
