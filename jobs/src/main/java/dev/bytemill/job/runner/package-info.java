/**
 * What all jobs share: their inputs, their scans, and how they end. Start with {@link
 * dev.bytemill.job.runner.JobRunner}.
 */
package dev.bytemill.job.runner;
