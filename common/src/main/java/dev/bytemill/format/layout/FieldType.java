package dev.bytemill.format.layout;

import dev.bytemill.format.table.Column;
import java.io.Serializable;

/** A node in the tree of a record's fields. Its {@code toString} is part of a checkpoint's key. */
public sealed interface FieldType extends Serializable permits ValueType, GroupType, ArrayType {
  /** The most bytes that it takes. */
  int size();

  /** The multiple at which a C compiler for a 64-bit machine places it. */
  default int alignment() {
    return 1;
  }

  Column column(String name);
}
