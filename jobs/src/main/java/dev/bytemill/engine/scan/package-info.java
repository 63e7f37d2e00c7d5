/**
 * Keeps an engine busy with one kernel, and delivers its results in order. Start with {@link
 * dev.bytemill.engine.scan.Scan}.
 */
package dev.bytemill.engine.scan;
