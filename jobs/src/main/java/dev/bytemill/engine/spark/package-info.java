/**
 * The engine on Spark, and how Spark is started. Start with {@link
 * dev.bytemill.engine.spark.JobSubmitter}.
 */
package dev.bytemill.engine.spark;
