/**
 * Regular expressions over bytes: their parser, and the automata that run them. Start with {@link
 * dev.bytemill.kernel.regex.AnchoredMatcher}.
 */
package dev.bytemill.kernel.regex;
