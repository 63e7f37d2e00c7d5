/** Finds byte patterns. Start with {@link dev.bytemill.kernel.search.SearchKernel}. */
package dev.bytemill.kernel.search;
