package dev.bytemill.job;

import dev.bytemill.testing.Shell;
import dev.bytemill.testing.Tool;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SameFilesTest {
  @TempDir Path dir;

  @Test
  void compareWarnsOfTwoNamesOfOneFile() {
    Shell.bash(
            dir,
            "mkdir a b; echo x | tee a/copy a/hard > a/soft; cp -p a/copy b; ln a/hard b;"
                + " ln -s ../a/soft b")
        .ok();
    Tool.run("compare % %", dir + "/a/copy", dir + "/b/copy").ok();
    Tool.run("compare % %", dir + "/a/soft", dir + "/b/soft").said(0, "b/soft are one file");
    Tool.run("compare % %", dir + "/a", dir + "/b").said(0, "b/hard are one file", "2 such pairs");
  }
}
