package dev.pricefront.release;

import static java.util.stream.Collectors.joining;

import dev.pricefront.testing.Io;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a template can reach from its parameters, as lines such as {@code money.Money#times(long):
 * money.Money} and {@code site.Interval#YEAR}.
 */
final class TemplateApi {
  private static final String ROOT = "dev.pricefront.";
  private static final Pattern OWN_TYPE = Pattern.compile("dev\\.pricefront\\.[\\w.$]+");
  private static final List<String> PARAMETERS =
      List.of("Page", "Prices", "Notice", "Converter", "QuoteView", "PaymentForm");

  private TemplateApi() {}

  static SortedSet<String> reachable(ClassLoader loader) {
    var members = new TreeSet<String>();
    var seen = new HashSet<String>();
    var queue = new ArrayDeque<String>();
    PARAMETERS.forEach(name -> queue.add(ROOT + "web.view." + name));
    while (!queue.isEmpty()) {
      var name = queue.remove();
      if (!seen.add(name)) {
        continue;
      }
      var type = Io.get(() -> Class.forName(name, false, loader));
      members.addAll(members(type));
      Stream.ofNullable(type.getPermittedSubclasses())
          .flatMap(Stream::of)
          .forEach(subclass -> queue.add(subclass.getName()));
      methods(type)
          .flatMap(m -> OWN_TYPE.matcher(m.getGenericReturnType().getTypeName()).results())
          .map(MatchResult::group)
          .forEach(queue::add);
    }
    return members;
  }

  /** Whether today's classes have the member that this line names, open to a template. */
  static boolean exists(String line) {
    try {
      return members(Class.forName(ROOT + line.substring(0, line.indexOf('#')))).contains(line);
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  static String line(String type, String method, String parameters, String result) {
    return (type + "#" + method + "(" + parameters + "): " + result).replace(ROOT, "");
  }

  private static List<String> members(Class<?> type) {
    if (!isPublic(type)) {
      return List.of();
    }
    var constants =
        Stream.of(type.getFields())
            .filter(field -> field.isEnumConstant())
            .map(field -> type.getName().replace(ROOT, "") + "#" + field.getName());
    var methods =
        methods(type)
            .map(
                method ->
                    line(
                        type.getName(),
                        method.getName(),
                        Stream.of(method.getGenericParameterTypes())
                            .map(Type::getTypeName)
                            .collect(joining(", ")),
                        method.getGenericReturnType().getTypeName()));
    return Stream.concat(constants, methods).toList();
  }

  private static Stream<Method> methods(Class<?> type) {
    return Stream.of(type.getMethods())
        .filter(method -> method.getDeclaringClass().getName().startsWith(ROOT))
        .filter(method -> !Modifier.isStatic(method.getModifiers()))
        .filter(method -> !method.getName().matches("equals|hashCode|toString"));
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }
}
