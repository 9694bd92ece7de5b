package io.perilune.cli;

import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import picocli.CommandLine;

/**
 * The build runs this once the classes are compiled, with their folder. It copies picocli's classes there with stack maps added, and nothing else
 * changed. They are published for Java 5, which had none, and Java's ahead-of-time cache takes no class without them. Read from their jar, they
 * would be a third of the time of a short command.
 */
public final class BuildStep {
    private BuildStep() {}

    public static void main(String[] arguments) throws IOException {
        ClassLoader loader = CommandLine.class.getClassLoader();
        ClassFile format = ClassFile.of(
                ClassFile.ClassHierarchyResolverOption.of(ClassHierarchyResolver.ofResourceParsing(loader)));
        ClassTransform renewed = ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL)
                .andThen((type, part) -> type.with(
                        part instanceof ClassFileVersion ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0) : part));
        // An earlier run's copies may be on the class path too.
        URL published = Collections.list(loader.getResources("picocli/CommandLine.class"))
                .getLast();
        Path folder = Files.createDirectories(Path.of(arguments[0], "picocli"));
        try (JarFile jar = ((JarURLConnection) published.openConnection()).getJarFile()) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().matches("picocli/[\\w$]+\\.class")) {
                    byte[] old = jar.getInputStream(entry).readAllBytes();
                    Files.write(
                            folder.resolveSibling(entry.getName()), format.transformClass(format.parse(old), renewed));
                }
            }
        }
    }
}
