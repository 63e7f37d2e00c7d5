/**
 * Stores finished ranges, so that a rerun can skip them. Start with {@link
 * dev.bytemill.engine.checkpoint.CheckpointDirectory}.
 */
package dev.bytemill.engine.checkpoint;
