/**
 * What Java hides of the local system: the bytes of names, error numbers and libc. Start with
 * {@link dev.bytemill.io.system.LocalFiles}.
 */
package dev.bytemill.io.system;
