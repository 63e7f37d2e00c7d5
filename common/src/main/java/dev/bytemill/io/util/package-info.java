/** Small helpers for work on many files. Each stands alone. */
package dev.bytemill.io.util;
