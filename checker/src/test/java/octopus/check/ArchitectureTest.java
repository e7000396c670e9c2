package octopus.check;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CHECKER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("octopus.check");

  @Test
  void dataFlowsOneWay() {
    LayeredArchitecture layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        List.of("term", "certificate", "read", "solver", "rules", "show", "evidence", "tool")) {
      layers = layers.layer(name).definedBy("octopus.check." + name);
    }
    layers
        .whereLayer("term")
        .mayNotAccessAnyLayer()
        .whereLayer("read")
        .mayNotAccessAnyLayer()
        .whereLayer("certificate")
        .mayOnlyAccessLayers("term")
        .whereLayer("solver")
        .mayOnlyAccessLayers("term")
        .whereLayer("rules")
        .mayOnlyAccessLayers("term", "certificate", "solver")
        .whereLayer("show")
        .mayOnlyBeAccessedByLayers("tool")
        .whereLayer("evidence")
        .mayOnlyBeAccessedByLayers("tool")
        .whereLayer("tool")
        .mayNotBeAccessedByAnyLayer()
        .ensureAllClassesAreContainedInArchitecture()
        .check(CHECKER);
  }

  @Test
  void theCheckerUsesOnlyTheLibrariesThatAreDeclaredTrusted() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "octopus.check..",
            "java..",
            "com.fasterxml.jackson..",
            "com.networknt.schema..",
            "io.github.cvc5",
            "picocli",
            "org.jspecify.annotations")
        .check(CHECKER);
  }

  @Test
  void oneClassKnowsCvc5() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Cvc5")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.github.cvc5")
        .check(CHECKER);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("octopus.check.tool")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(PrintStream.class, Runtime.class)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CHECKER);
  }

  @Test
  void theRulesTouchNoFileAndNothingTouchesTheNetwork() {
    noClasses()
        .that()
        .resideInAnyPackage("..rules", "..term", "..certificate")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CHECKER);
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(?!URI$).*")
        .check(CHECKER);
  }
}
