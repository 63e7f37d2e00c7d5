/**
 * The one reader of disk images, archive members and files compressed in blocks. Each is a map from
 * ranges of its content to zeros, stored bytes or compressed blocks. Start with {@link
 * dev.bytemill.io.map.Mapped}.
 */
package dev.bytemill.io.map;
