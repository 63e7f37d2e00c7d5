package dev.bytemill.architecture;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.bytemill.testing.Shell;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.bytemill");

  /** From the top down. A package may use only those after it. */
  private static final List<String> LAYERS =
      List.of(
          "api",
          "sql",
          "cli",
          "job",
          "output",
          "engine",
          "mapreduce",
          "kernel",
          "format",
          "split",
          "io",
          "simd",
          "notation",
          "failure");

  private static String[] ours(String... names) {
    return Arrays.stream(names).map(name -> "dev.bytemill." + name + "..").toArray(String[]::new);
  }

  private static void onlyKnownIn(String library, String... adapters) {
    noClasses()
        .that()
        .resideOutsideOfPackages(ours(adapters))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(CODE);
  }

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    noClasses().should().resideOutsideOfPackages(ours(LAYERS.toArray(String[]::new))).check(CODE);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(ours(LAYERS.get(i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ours(LAYERS.subList(0, i).toArray(String[]::new)))
          .check(CODE);
    }
  }

  @Test
  void packagesHaveNoCycles() {

    slices().matching("dev.bytemill.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void onlyAdaptersKnowSparkHadoopAndPicocli() {
    onlyKnownIn("org.apache.spark", "engine.spark", "sql", "api");
    onlyKnownIn("scala", "engine.spark", "sql", "api");
    onlyKnownIn(
        "org.apache.hadoop", "io.hadoop", "mapreduce", "output.parquet", "engine.spark", "sql");
    onlyKnownIn("picocli", "cli");
  }

  @Test
  void theJavaApiShowsNoInternalClass() {
    assertThat(
            CODE.stream()
                .filter(type -> type.getPackageName().equals("dev.bytemill.api"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("dev.bytemill")))
        .containsOnly("dev.bytemill.api");
  }

  @Test
  void enginesKnowNoKernelButItsContract() {
    noClasses()
        .that()
        .resideInAnyPackage(ours("engine"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.bytemill.kernel.*..")
        .check(CODE);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            CODE.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(
            Shell.bash(
                    Shell.ROOT,
                    "find {common,jobs}/src/main/java/dev/bytemill/* -type d '!' -exec test -f"
                        + " {}/package-info.java ';' -print")
                .ok()
                .lines())
        .isEmpty();
  }
}
