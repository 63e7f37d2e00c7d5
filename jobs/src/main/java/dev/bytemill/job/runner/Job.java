package dev.bytemill.job.runner;

/**
 * A typed request for one command's work. Its constructor refuses arguments that do not fit
 * together.
 */
public interface Job {
  /** Does the work. Its rows and files are published only after it has returned. */
  void run(JobContext context);
}
