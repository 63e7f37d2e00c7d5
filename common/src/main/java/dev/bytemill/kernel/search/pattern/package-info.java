/**
 * Patterns, and the syntax of hex, text and pattern files. Start with {@link
 * dev.bytemill.kernel.search.pattern.PatternFile}.
 */
package dev.bytemill.kernel.search.pattern;
