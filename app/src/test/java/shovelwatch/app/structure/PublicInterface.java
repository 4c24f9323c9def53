package shovelwatch.app.structure;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What a program can link against, as text: under each public class, one line for each thing that a program may rely
 * on. A later build keeps the promise if it still has every line, and asks no implementer for a new method.
 *
 * <p>{@link #main} prints the list of the classes on the class path, to be kept at a release.
 */
final class PublicInterface {
    private static final String MUST_IMPLEMENT = "to implement: ";

    private PublicInterface() {}

    public static void main(String[] args) {
        Map<String, Set<String>> promises = new TreeMap<>();
        Product.CLASSES.stream()
                .filter(type -> !type.getPackageName().matches(".*\\binternal\\b.*"))
                .map(JavaClass::reflect)
                .filter(PublicInterface::isOffered)
                .forEach(type -> promises.put(type.getName(), of(type, false)));
        promises.forEach((type, lines) -> {
            System.out.println(type);
            lines.forEach(line -> System.out.println("  " + line));
        });
    }

    /** Reads what {@link #main} prints. */
    static Map<String, Set<String>> parse(List<String> text) {
        Map<String, Set<String>> promises = new TreeMap<>();
        Set<String> lines = new TreeSet<>();
        for (String line : text) {
            if (line.startsWith(" ")) {
                lines.add(line.strip());
            } else {
                lines = promises.computeIfAbsent(line, type -> new TreeSet<>());
            }
        }
        return promises;
    }

    /** The promises that a class does not keep. */
    static List<String> broken(String name, Set<String> promised) {
        Class<?> type;
        try {
            type = Class.forName(name, false, PublicInterface.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            return List.of(name + " is gone");
        }
        if (!isOffered(type)) {
            return List.of(name + " is no longer public");
        }
        Set<String> now = of(type, true);
        List<String> broken = new ArrayList<>();
        promised.stream()
                .filter(line -> !line.startsWith(MUST_IMPLEMENT) && !now.contains(line))
                .forEach(line -> broken.add(name + " has lost: " + line));
        now.stream()
                .filter(line -> line.startsWith(MUST_IMPLEMENT) && !promised.contains(line))
                .forEach(line -> broken.add(name + " has a new method " + line));
        return broken;
    }

    /** With {@code all}, also what the compiler made and what comes from libraries' classes, which link just as well. */
    static Set<String> of(Class<?> type, boolean all) {
        Set<String> lines = new TreeSet<>();
        lines.add(type.isInterface() ? "interface" : "class");
        boolean extendable = !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(PublicInterface::isVisible));
        if (extendable) {
            lines.add("extendable");
        }
        if (!Modifier.isAbstract(type.getModifiers()) && !type.isEnum()) {
            lines.add("concrete");
        }
        Stream.of(type.getDeclaredConstructors())
                .filter(PublicInterface::isVisible)
                .forEach(constructor -> lines.add(access(constructor) + "new" + parameters(constructor)));

        List<Member> members = new ArrayList<>(List.of(type.getMethods()));
        members.addAll(List.of(type.getFields()));
        supertypes(type).forEach(above -> {
            if (above != type && above != Object.class && isOffered(above)) {
                lines.add("is " + above.getName());
            }
            Stream.<Member>concat(Stream.of(above.getDeclaredMethods()), Stream.of(above.getDeclaredFields()))
                    .filter(member -> extendable && Modifier.isProtected(member.getModifiers()))
                    .forEach(members::add);
        });
        for (Member member : members) {
            if (all || (!member.isSynthetic() && isOurs(member))) {
                lines.add(describe(member));
            }
            if (extendable && Modifier.isAbstract(member.getModifiers())) {
                lines.add(MUST_IMPLEMENT + describe(member));
            }
        }
        return lines;
    }

    private static boolean isOurs(Member member) {
        return member.getDeclaringClass().getName().startsWith("shovelwatch.")
                && !Set.of("equals", "hashCode", "toString").contains(member.getName());
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .flatMap(PublicInterface::supertypes));
    }

    private static String describe(Member member) {
        String start = access(member) + (Modifier.isStatic(member.getModifiers()) ? "static " : "") + member.getName();
        return member instanceof Method method
                ? start + parameters(method) + ": " + name(method.getReturnType())
                : start + ": " + name(((Field) member).getType());
    }

    private static String parameters(Executable code) {
        return Stream.of(code.getParameterTypes()).map(PublicInterface::name).collect(joining(", ", "(", ")"));
    }

    private static String name(Class<?> type) {
        return type.getTypeName().replaceFirst("^(java\\.lang|java\\.util|shovelwatch)\\.", "");
    }

    private static String access(Member member) {
        return Modifier.isProtected(member.getModifiers()) ? "protected " : "";
    }

    private static boolean isVisible(Member member) {
        return Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers());
    }

    private static boolean isOffered(Class<?> type) {
        return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
                && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
    }
}
