/**
 * Compiles COBOL copybooks to layouts, by IBM's Enterprise COBOL reference. Start with {@link
 * dev.bytemill.format.cobol.Copybook}.
 */
package dev.bytemill.format.cobol;
