/**
 * The contract of a fold over byte ranges. Each sub-package holds one kind of work. Start with
 * {@link dev.bytemill.kernel.Kernel}.
 */
package dev.bytemill.kernel;
