/**
 * The one protocol that gives staged output its names, and what a rerun makes of its traces. Start
 * with {@link dev.bytemill.io.publish.commit.Commit}; docs/architecture.md has the table of states.
 */
package dev.bytemill.io.publish.commit;
