package dev.bytemill.format.carve;

/** SQLite 3, after its file format: the header has the size of a page and their number. */
final class SqliteFile {
  private SqliteFile() {}

  static long length(Walk walk) {
    long stated = walk.big(16, 2);
    long page = stated == 1 ? 65_536 : stated;
    long pages = walk.big(28, 4);
    walk.require(page >= 512 && Long.bitCount(page) == 1 && walk.has(21, "@  "));
    // The count holds only if the last writer kept it, as all have since 2010.
    walk.require(pages > 0 && walk.big(24, 4) == walk.big(92, 4) && walk.big(36, 4) < pages);
    // The first page is the root of a table.
    walk.require(walk.u8(100) == 5 || walk.u8(100) == 13);
    walk.sure();
    return page * pages;
  }
}
