package octopus.check;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.constructors;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.FileInputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import octopus.check.kernel.Kernel;
import octopus.check.kernel.Op;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String KERNEL = "octopus.check.kernel";
  private static final String TOOL = "octopus.check.tool";
  private static final JavaClasses CHECKER =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("octopus.check");

  @Test
  void theCheckerIsAKernelAndATool() {
    classes().should().resideInAnyPackage(KERNEL, TOOL).check(CHECKER);
  }

  @Test
  void theKernelImportsNothingElseOfOursAndOpensNoFile() {
    noClasses()
        .that()
        .resideInAPackage(KERNEL)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(TOOL, "picocli")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class, File.class, FileInputStream.class)
        .check(CHECKER);
  }

  @Test
  void onlyTheKernelsOutlineCallsACertificateValid() {
    constructors()
        .that()
        .areDeclaredIn(Kernel.Valid.class)
        .should()
        .onlyBeCalled()
        .byClassesThat()
        .belongToAnyOf(Kernel.class)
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
            "io.github.cvc5..",
            "picocli",
            "org.jspecify.annotations")
        .check(CHECKER);
  }

  @Test
  void onlyTheBridgeAndTheOperatorsKnowCvc5() {
    noClasses()
        .that()
        .haveSimpleNameNotStartingWith("Cvc5")
        .and()
        .doNotBelongToAnyOf(Op.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.github.cvc5..")
        .check(CHECKER);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage(TOOL)
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(PrintStream.class, Runtime.class)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CHECKER);
  }

  @Test
  void nothingTouchesTheNetwork() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\.(?!URI$).*")
        .check(CHECKER);
  }
}
