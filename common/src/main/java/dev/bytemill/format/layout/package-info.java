/**
 * Describes records as typed fields, and decodes them. Start with {@link
 * dev.bytemill.format.layout.Layout}.
 */
package dev.bytemill.format.layout;
