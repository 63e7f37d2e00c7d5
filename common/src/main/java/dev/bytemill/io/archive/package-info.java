/** Lists the members of tar and zip archives. Start with {@link dev.bytemill.io.archive.Member}. */
package dev.bytemill.io.archive;
