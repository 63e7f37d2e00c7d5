/**
 * Stores on Hadoop's file systems, such as HDFS, S3A and ViewFS. Start with {@link
 * dev.bytemill.io.hadoop.HadoopStore}.
 */
package dev.bytemill.io.hadoop;
