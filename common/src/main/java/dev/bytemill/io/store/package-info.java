/**
 * The few operations that Bytemill needs of a file system, and their local form. Start with {@link
 * dev.bytemill.io.store.Store}.
 */
package dev.bytemill.io.store;
