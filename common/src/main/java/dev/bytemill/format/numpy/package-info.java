/**
 * Compiles NumPy's dtypes to layouts, and reads the headers of its files. Start with {@link
 * dev.bytemill.format.numpy.Dtype}.
 */
package dev.bytemill.format.numpy;
