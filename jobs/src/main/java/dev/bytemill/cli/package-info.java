/**
 * The command line: turns arguments into a job, and its outcome into an exit code. Start with
 * {@link dev.bytemill.cli.Cli}.
 */
package dev.bytemill.cli;
