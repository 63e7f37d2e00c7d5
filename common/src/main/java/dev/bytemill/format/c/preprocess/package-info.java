/**
 * The C preprocessor, with what each ABI predefines. Start with {@link
 * dev.bytemill.format.c.preprocess.Preprocessor}.
 */
package dev.bytemill.format.c.preprocess;
