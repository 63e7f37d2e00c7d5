/**
 * Says how records are cut, chosen and read. Start with {@link
 * dev.bytemill.kernel.records.spec.Decoding}.
 */
package dev.bytemill.kernel.records.spec;
