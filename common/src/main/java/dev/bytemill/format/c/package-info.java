/**
 * Compiles a struct of a C header to a layout. Start with {@link
 * dev.bytemill.format.c.HeaderParser}.
 */
package dev.bytemill.format.c;
