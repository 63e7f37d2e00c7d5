package dev.bytemill.format.header;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** The sections of an ELF file, of either class and byte order. */
final class Elf {
  private static final String HEADER =
      "pad(16), type:u16, machine:u16, pad(4), entry:WORD, programs:WORD, table:WORD, pad(10),"
          + " entry_size:u16, count:u16, names:u16";
  private static final String SECTION =
      "name:u32, type:u32, flags:WORD, address:WORD, offset:WORD, size:WORD, link:u32";
  private static final int NO_BITS = 8;
  private static final int IN_SECTION_ZERO = 0xFFFF;
  private static final long MAX_NAME_BYTES = 64 << 20;
  private static final List<String> FILES = List.of("NONE", "REL", "EXEC", "DYN", "CORE");
  private static final List<String> TYPES =
      List.of(
          """
          NULL PROGBITS SYMTAB STRTAB RELA HASH DYNAMIC NOTE NOBITS REL SHLIB DYNSYM 0xc 0xd
          INIT_ARRAY FINI_ARRAY PREINIT_ARRAY GROUP SYMTAB_SHNDX
          """
              .split("\\s+"));

  private Elf() {}

  static boolean read(HeaderReader in) {
    if (!in.has(0, "\177ELF")) {
      return false;
    }
    byte[] ident = in.bytes(4, 2, "the ELF header");
    if (ident[0] < 1 || ident[0] > 2 || ident[1] < 1 || ident[1] > 2) {
      throw in.damaged(
          "the ELF header",
          4,
          "gives class " + ident[0] + " and byte order " + ident[1] + ", where each is 1 or 2");
    }
    int bits = 32 * ident[0];
    boolean big = ident[1] == 2;
    Struct.Values header =
        new Struct(HEADER.replace("WORD", "u" + bits), big).read(in, 0, "the ELF header");
    in.add("elf", null, 0, in.size())
        .with("bits", bits)
        .with("endian", big ? "big" : "little")
        .with("type", type(header, FILES))
        .with("machine", header.number("machine"))
        .with("entry", header.hex("entry"));
    if (header.number("table") > 0) {
      sections(in, header, new Struct(SECTION.replace("WORD", "u" + bits), big));
    }
    return true;
  }

  private static String type(Struct.Values values, List<String> names) {
    return values.number("type") < names.size()
        ? names.get((int) values.number("type"))
        : values.hex("type");
  }

  private static void sections(HeaderReader in, Struct.Values header, Struct struct) {
    long at = header.number("table");
    int step = (int) header.number("entry_size");
    // Numbers that do not fit in the header's 16 bits stand in section 0.
    Struct.Values zero = struct.read(in, at, "the section table");
    long count = header.number("count") == 0 ? zero.number("size") : header.number("count");
    long namesAt =
        header.number("names") == IN_SECTION_ZERO ? zero.number("link") : header.number("names");
    if (step < struct.length() || namesAt >= Math.max(1, count)) {
      throw in.damaged(
          "the section table",
          at,
          "has " + count + " entries of " + step + " bytes, with the names in entry " + namesAt);
    }
    byte[] table = in.bytes(at, HeaderReader.times(count, step), "the section table");
    Struct.Values strings = struct.at(table, (int) namesAt * step);
    byte[] names =
        namesAt == 0
            ? new byte[0]
            : in.bytes(
                strings.number("offset"), strings.number("size"), "the table of section names");
    long named = 0;
    for (int i = 1; i < count; i++) {
      Struct.Values section = struct.at(table, i * step);
      long from = namesAt == 0 ? 0 : section.number("name");
      if (from > names.length || named > MAX_NAME_BYTES) {
        throw in.damaged(
            "section " + i,
            at + (long) i * step,
            from > names.length
                ? "has its name at " + from + " of a table of " + names.length + " bytes"
                : "brings the names to over 64 MiB, the limit");
      }
      int to = (int) from;
      while (to < names.length && names[to] != 0) {
        to++;
      }
      named += to - from;
      in.add(
              "elf",
              new String(names, (int) from, to - (int) from, UTF_8),
              section.number("offset"),
              section.number("type") == NO_BITS ? 0 : section.number("size"))
          .with("index", i)
          .with("type", type(section, TYPES))
          .with("address", section.hex("address"))
          .with("flags", section.hex("flags"))
          .with("size", section.number("size"));
    }
  }
}
