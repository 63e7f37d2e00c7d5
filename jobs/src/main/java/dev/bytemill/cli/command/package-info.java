/**
 * The options and the help of each command. Start with {@link dev.bytemill.cli.command.Commands}.
 */
package dev.bytemill.cli.command;
