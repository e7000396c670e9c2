package octopus.gen;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import octopus.gen.app.session.Session;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses GENERATOR =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("octopus.gen");

  /** Each folder may use only those before it. */
  private static final List<String> FOLDERS = List.of("trusted", "search", "present", "app");

  private static final Set<String> PRINTING_OR_EXITING =
      Set.of(
          "java.lang.System.out",
          "java.lang.System.err",
          "java.lang.System.console()",
          "java.lang.System.exit(int)",
          "java.lang.Runtime.exit(int)",
          "java.lang.Runtime.halt(int)",
          "java.io.FileDescriptor.out",
          "java.io.FileDescriptor.err");

  private static final Pattern WRITING =
      Pattern.compile(
          "Files\\.(write|move|copy|create|delete|newOutputStream|newBufferedWriter)"
              + "|(FileOutputStream|FileWriter|RandomAccessFile)\\.<init>|FileChannel\\.open");

  @Test
  void everyClassIsInOneOfTheFourFolders() {
    assertThat(GENERATOR.stream().map(JavaClass::getPackageName).distinct())
        .allMatch(name -> FOLDERS.contains(name.split("\\.", -1)[2]));
  }

  @Test
  void dataFlowsOneWay() {
    for (int i = 1; i < FOLDERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(FOLDERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(List.of(FOLDERS.get(i))))
          .check(GENERATOR);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("octopus.gen.(**)").should().beFreeOfCycles().check(GENERATOR);
  }

  @Test
  void onlyTrustedCodeAndTheOutlineOfEditsKnowTheSyntaxTree() {
    // The application only hands a program from the reader to the translation.
    onlyUsedBy("octopus.gen.trusted.read.syntax..", "trusted", "present.source", "app");
  }

  @Test
  void onlyTheSolverKnowsZ3() {
    onlyUsedBy("com.microsoft.z3..", "search.solver");
  }

  @Test
  void onlyTheApplicationKnowsTheCommandLine() {
    onlyUsedBy("picocli..", "app");
  }

  @Test
  void onlyCommandsAreGivenTheWholeSession() {
    noClasses()
        .that()
        .resideOutsideOfPackages("octopus.gen.app", "octopus.gen.app.command")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Session.class)
        .check(GENERATOR);
  }

  @Test
  void onlyTheApplicationPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("octopus.gen.app..")
        .should()
        .accessTargetWhere(describe("it prints or exits", ArchitectureTest::printsOrExits))
        .check(GENERATOR);
  }

  @Test
  void onlyTheApplicationWritesFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage("octopus.gen.app.output")
        .should()
        .accessTargetWhere(
            describe(
                "it writes", access -> WRITING.matcher(access.getTarget().getFullName()).find()))
        .check(GENERATOR);
  }

  @Test
  void readingKnowsNothingOfTranslation() {
    onlyUsedBy(
        "octopus.gen.trusted.translate..",
        "trusted.translate",
        "trusted.compare",
        "search",
        "present",
        "app");
  }

  @Test
  void noTrustedCodeAsksASolver() {
    onlyUsedBy("octopus.gen.search.solver..", "search", "present", "app");
  }

  @Test
  void theSearchKnowsOnlyAutomataAndClaims() {
    // Its advice on loops and its proposals of rules are all that it hands to the translation.
    for (String used : List.of("translate", "compare")) {
      onlyUsedBy(
          "octopus.gen.trusted." + used + "..",
          "trusted",
          "search.loops",
          "search.changes",
          "present",
          "app");
    }
  }

  private static boolean printsOrExits(JavaAccess<?> access) {
    String target = access.getTarget().getFullName();
    return PRINTING_OR_EXITING.contains(target) || target.endsWith(".printStackTrace()");
  }

  private static void onlyUsedBy(String used, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(List.of(users)))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(used)
        .check(GENERATOR);
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "octopus.gen." + name + "..").toArray(String[]::new);
  }
}
