/**
 * Everything between a name and its bytes. {@code store} and {@code hadoop} reach file systems,
 * {@code input} lists and opens what a job reads, {@code compression} unpacks it, and {@code
 * publish} writes results safely.
 */
package dev.bytemill.io;
