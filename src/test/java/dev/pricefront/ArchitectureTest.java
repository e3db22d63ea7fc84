package dev.pricefront;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.pricefront");

  /** Top to bottom. Only app may know of demo, which puts it right below app. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("cli"),
          List.of("app"),
          List.of("web", "demo"),
          List.of("editor"),
          List.of("gateway.stripe", "gateway.paypal", "gateway.paystack", "gateway.airwallex"),
          List.of("gateway"),
          List.of("orders"),
          List.of("catalog", "visitor", "rates"),
          List.of("site", "storage"),
          List.of("money", "plumbing"));

  @Test
  void eachPackageImportsOnlyFromRowsBelowItsOwn() {
    for (var type : CLASSES) {
      for (var dependency : type.getDirectDependenciesFromSelf()) {
        var target = dependency.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith("dev.pricefront")
            && !feature(target).equals(feature(type))) {
          assertThat(row(target)).as(dependency.getDescription()).isGreaterThan(row(type));
        }
      }
    }
  }

  @Test
  void noPackagesDependOnEachOtherInACycle() {
    slices().matching("dev.pricefront.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void eachPackageSaysWhatItIsFor() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .exists());
  }

  @Test
  void noStripeTypeLeavesItsPackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..gateway.stripe..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.stripe..")
        .check(CLASSES);
  }

  @Test
  void moneyDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("..money")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio..", "java.net..", "java.sql..")
        .check(CLASSES);
  }

  private static String feature(JavaClass type) {
    return type.getPackageName().replaceFirst("dev\\.pricefront\\.((gateway\\.)?\\w+).*", "$1");
  }

  private static int row(JavaClass type) {
    return IntStream.range(0, ROWS.size())
        .filter(i -> ROWS.get(i).contains(feature(type)))
        .findAny()
        .orElseThrow();
  }
}
