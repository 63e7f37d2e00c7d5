/**
 * One job for each command. A job is a record whose components are its request. Start with {@link
 * dev.bytemill.job.CountJob}.
 */
package dev.bytemill.job;
