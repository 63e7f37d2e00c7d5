/**
 * Sizes and character sets, as people write them. Start with {@link dev.bytemill.notation.Sizes}.
 */
package dev.bytemill.notation;
