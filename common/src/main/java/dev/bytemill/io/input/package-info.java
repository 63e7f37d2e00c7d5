/**
 * Turns names into inputs, and opens their bytes. Start with {@link dev.bytemill.io.input.Input}.
 */
package dev.bytemill.io.input;
