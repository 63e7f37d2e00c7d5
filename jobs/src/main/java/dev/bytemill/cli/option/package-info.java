/**
 * Groups of options that commands and the SQL source share. Start with {@link
 * dev.bytemill.cli.option.OptionParser}.
 */
package dev.bytemill.cli.option;
