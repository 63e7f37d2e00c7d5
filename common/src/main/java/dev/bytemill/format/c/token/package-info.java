/**
 * The words of C, and its constant expressions. Start with {@link
 * dev.bytemill.format.c.token.CLexer}.
 */
package dev.bytemill.format.c.token;
