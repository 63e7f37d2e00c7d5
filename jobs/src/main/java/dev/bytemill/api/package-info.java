/**
 * Public API: typed requests, your own kernels, and the commands, with a Spark context or without
 * one. Start with {@link dev.bytemill.api.Bytemill}. Every public member stays compatible.
 */
package dev.bytemill.api;
