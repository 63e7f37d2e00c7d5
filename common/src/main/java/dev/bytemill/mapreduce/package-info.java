/**
 * Public API: Hadoop input formats over Bytemill's planner, for any Spark or MapReduce program.
 *
 * <p>Start with {@link dev.bytemill.mapreduce.InputSettings}. Readers report faults with unchecked
 * exceptions, so that Spark's {@code ignoreCorruptFiles} setting cannot turn one into a short read.
 */
package dev.bytemill.mapreduce;
