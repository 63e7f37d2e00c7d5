/**
 * What bytes mean. {@code layout} describes and decodes records, {@code table} encodes rows, and
 * {@code header} reads the headers of disks and files.
 */
package dev.bytemill.format;
