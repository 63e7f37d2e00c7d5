/**
 * Reads the notation of {@code --layout}. Start with {@link
 * dev.bytemill.format.layout.syntax.LayoutParser}.
 */
package dev.bytemill.format.layout.syntax;
