package dev.bytemill.engine;

import dev.bytemill.failure.Failure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One piece for each of a partition's first splits. There are fewer pieces than splits if the
 * output used up the budget, or if the next split failed.
 *
 * @param weight roughly the memory that the pieces take
 */
public record TaskResult<P>(List<Piece<P>> pieces, long weight, @Nullable Failure failure) {}
