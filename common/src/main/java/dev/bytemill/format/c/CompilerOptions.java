package dev.bytemill.format.c;

import dev.bytemill.format.c.preprocess.Abi;
import java.util.List;

/**
 * What a C compiler would be told besides the header.
 *
 * @param includeDirs searched in order for included files, as with gcc's {@code -I}
 * @param defines each {@code NAME} or {@code NAME=VALUE}, as with gcc's {@code -D}
 */
public record CompilerOptions(Abi abi, List<String> includeDirs, List<String> defines) {
  public CompilerOptions {
    includeDirs = List.copyOf(includeDirs);
    defines = List.copyOf(defines);
  }
}
