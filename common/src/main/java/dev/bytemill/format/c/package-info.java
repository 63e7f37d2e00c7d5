/**
 * Compiles a struct of a C header to a layout. Start with {@link
 * dev.bytemill.format.c.HeaderParser}. {@code Preprocessor} turns files into words, {@code
 * Declarations} turns the words into types, and {@code StructLayout} places the members. Each word
 * and type carries the reason, if any, why a compiler might see it differently; that reason becomes
 * an error only when the chosen struct needs it.
 */
package dev.bytemill.format.c;
