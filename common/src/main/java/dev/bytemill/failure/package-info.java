/**
 * Errors as users see them: one line and an exit code. Start with {@link
 * dev.bytemill.failure.Failure}.
 */
package dev.bytemill.failure;
