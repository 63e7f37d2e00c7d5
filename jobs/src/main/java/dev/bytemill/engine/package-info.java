/**
 * Runs tasks, and holds their outputs until their turn. Start with {@link
 * dev.bytemill.engine.Engine}.
 */
package dev.bytemill.engine;
