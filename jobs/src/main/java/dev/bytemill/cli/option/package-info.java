/** Groups of options that commands share. Start with {@link dev.bytemill.cli.option.Syntax}. */
package dev.bytemill.cli.option;
