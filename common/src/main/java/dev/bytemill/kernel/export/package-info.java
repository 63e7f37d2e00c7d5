/**
 * Lets tasks write the rows of another kernel into parts. Start with {@link
 * dev.bytemill.kernel.export.ExportKernel}.
 */
package dev.bytemill.kernel.export;
