package dev.bytemill.api;

import java.util.List;

/**
 * All the results of a request, in order, and its report. Look at the report's warnings, or run
 * with {@link Bytemill#strict}.
 *
 * @param <R> one result
 * @param values the results
 * @param report the warnings and the summary
 */
public record Results<R>(List<R> values, Report report) {}
