package dev.bytemill.engine.spark;

import dev.bytemill.engine.JvmReport;
import java.io.Serializable;
import java.util.List;

/**
 * What an executor sends back.
 *
 * @param spilled the outputs that it keeps for the driver to fetch, in order
 * @param rest those that follow them, encoded
 */
record TaskReply(List<SpillBlock> spilled, byte[] rest, JvmReport jvm) implements Serializable {}
