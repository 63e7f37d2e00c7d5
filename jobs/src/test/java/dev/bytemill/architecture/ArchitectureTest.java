package dev.bytemill.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.bytemill");

  private static String[] ours(String... names) {
    return Arrays.stream(names).map(name -> "dev.bytemill." + name + "..").toArray(String[]::new);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.bytemill.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void noPackageIsAGrabBag() {
    noClasses().should().resideInAnyPackage("..util..", "..utils..").check(CODE);
  }

  @Test
  void onlyAdaptersKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ours("spark", "sql", "api"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(CODE);
  }

  @Test
  void onlyAdaptersKnowHadoop() {
    noClasses()
        .that()
        .resideOutsideOfPackages(ours("hadoop", "mapreduce", "parquet", "spark", "sql"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop..")
        .check(CODE);
  }

  @Test
  void enginesKnowNoJob() {
    noClasses()
        .that()
        .resideInAnyPackage(ours("engine", "scan", "spark"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            ours("search", "count", "stats", "records", "checksum", "copy", "command"))
        .check(CODE);
  }
}
