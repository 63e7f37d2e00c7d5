package dev.bytemill.sql.file;

import org.apache.hadoop.fs.Path;

/** The signature that Spark calls under Scala 2.12. The compiler bridges it to that of 2.13. */
interface RootPaths {
  scala.collection.Seq<Path> rootPaths();
}
