package dev.bytemill.io.archive;

import dev.bytemill.io.input.Input;
import dev.bytemill.io.map.Extent;
import dev.bytemill.io.map.ExtentMap;
import dev.bytemill.io.map.Parts;
import java.util.List;

/** A member that cannot be read. It fails only if it is wanted, so that the others can be had. */
record RefusedMember(Input archive, long offset, String what) implements ExtentMap {
  @Override
  public List<Input> files() {
    return List.of(archive);
  }

  @Override
  public Extent at(long position, Parts parts) {
    throw parts.of(archive).unsupported(what, offset, "--exclude it, or extract it with 7-Zip");
  }
}
