package dev.bytemill.launcher;

import static dev.bytemill.launcher.Scenario.Promise.APPENDED;
import static dev.bytemill.launcher.Scenario.Promise.EACH_BYTE;
import static dev.bytemill.launcher.Scenario.Promise.EACH_FILE;
import static dev.bytemill.launcher.Scenario.Promise.WHOLE;
import static dev.bytemill.launcher.Scenario.Promise.WHOLE_OR_SET_ASIDE;

import java.util.List;

/** Every way to write. Inputs have two splits, so that two tasks write. */
final class Scenarios {
  private static final String FILE = "seq 1500 >a; chmod 640 a;";
  private static final String PRIVATE_TARGET = "seq 5000 7000 >t; chmod 600 t;";
  private static final String TREE =
      """
      mkdir -p s/locked s/empty; seq 1500 >s/a; echo secret >s/b; echo c >s/locked/c
      ln s/a s/hard; ln -s a s/soft; chmod 600 s/b; chmod 555 s/locked; chmod 750 s;
      """;
  private static final String OLD_TREE =
      "mkdir -m 750 t; echo old >t/a; echo older >t/b; echo mine >t/notes; chmod 600 t/b;";
  private static final String RECORDS = "printf 'abcd' >a;";
  private static final String OLD_PARTS =
      "mkdir -m 700 t; for n in 0 1 2; do echo old $n >t/part-0000$n.csv; done; : >t/_SUCCESS;";
  private static final String PARTS = "records --layout n:u8 --split-size 2 a --output-dir t";
  private static final String NEW_PARTS =
      """
      printf 'n\\r\\n97\\r\\n98\\r\\n' >t/part-00000.csv
      printf 'n\\r\\n99\\r\\n100\\r\\n' >t/part-00001.csv; : >t/_SUCCESS
      """;

  static final Scenario NEW_FILE =
      new Scenario("new file", WHOLE, FILE, "copy --split-size 4K a t", "cp -p a t");
  static final Scenario REPLACED_FILE =
      new Scenario(
          "replaced file",
          WHOLE,
          FILE + "chmod 600 a;" + PRIVATE_TARGET,
          "copy --split-size 4K --overwrite --verify a t",
          "cp -p a t");
  static final Scenario NEW_TREE = new Scenario("new tree", WHOLE, TREE, "copy s t", "cp -a s t");
  static final Scenario MERGED_TREE =
      new Scenario(
          "merged tree",
          EACH_FILE,
          TREE + OLD_TREE,
          "copy --overwrite s/. t",
          "cp -a --remove-destination s/. t");
  static final Scenario NEW_DIRECTORY =
      new Scenario("new parts", WHOLE, RECORDS, PARTS, "mkdir t;" + NEW_PARTS);
  static final Scenario REPLACED_DIRECTORY =
      new Scenario(
          "replaced parts",
          WHOLE_OR_SET_ASIDE,
          RECORDS + OLD_PARTS,
          PARTS + " --overwrite",
          "rm t/*;" + NEW_PARTS);

  private Scenarios() {}

  static List<Scenario> copies() {
    return List.of(
        NEW_FILE,
        REPLACED_FILE,
        NEW_TREE,
        MERGED_TREE,
        new Scenario(
            "files into a folder",
            EACH_FILE,
            FILE + "echo b >b; mkdir t; echo mine >t/notes",
            "copy a b t",
            "cp -p a b t"),
        NEW_FILE.withCheckpoint(),
        new Scenario(
            "join",
            WHOLE,
            FILE + "echo b >b;" + PRIVATE_TARGET,
            "copy --join --overwrite a b t",
            "cat a b >t"),
        new Scenario(
            "append",
            APPENDED,
            FILE + PRIVATE_TARGET,
            "copy --append --split-size 4K a t",
            "cat a >>t"),
        new Scenario(
            "at an offset",
            EACH_BYTE,
            FILE + PRIVATE_TARGET,
            "copy --at 100 --split-size 4K a t",
            "dd if=a of=t bs=100 seek=1 conv=notrunc status=none"),
        new Scenario(
            "replace",
            WHOLE,
            FILE + PRIVATE_TARGET,
            "replace -t 12 --with-text twelve --split-size 4K --overwrite a t",
            "sed s/12/twelve/g a >t"),
        new Scenario(
            "generate",
            WHOLE,
            "",
            "generate --size 6000 -t abc --split-size 4K t",
            "printf 'abc%.0s' {1..2000} >t"));
  }

  static List<Scenario> results() {
    String parquet = "records --layout n:u8 --format parquet a --output t";
    String page = "stats --html t a";
    return List.of(
        new Scenario(
            "encode",
            WHOLE,
            "printf 'n\\n97\\n98\\n' >a; echo n:u8 >layout",
            "encode --layout-file layout a t",
            "printf ab >t"),
        new Scenario(
            "output",
            WHOLE,
            RECORDS + PRIVATE_TARGET,
            "records --layout n:u8 --split-size 2 a --output t --overwrite",
            "printf '%s\\r\\n' n 97 98 99 100 >t"),
        new Scenario("Parquet", WHOLE, RECORDS, parquet, "bytemill " + parquet),
        NEW_DIRECTORY,
        REPLACED_DIRECTORY,
        new Scenario("page", WHOLE, FILE, page, "bytemill " + page),
        new Scenario("summary", WHOLE, FILE, "copy --summary summary a t", "cp -p a t"));
  }
}
