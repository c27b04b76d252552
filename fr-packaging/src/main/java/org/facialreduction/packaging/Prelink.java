package org.facialreduction.packaging;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns the lambdas in fr's jars into classes. The JVM links a lambda at its first use, even one that is in a class-data
 * archive, and a tiny run uses some four hundred: that is more than a third of its time. javac has no such option.
 */
public final class Prelink {
    private Prelink() {}

    /** Rewrites fr's own jars in the folder that is the only argument. A second run changes nothing. */
    public static void main(String[] args) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(args[0]), "fr-*.jar")) {
            for (Path jar : jars) {
                try (FileSystem contents = FileSystems.newFileSystem(jar)) {
                    rewrite(contents.getPath("/"));
                }
            }
        }
    }

    /** Rewrites the classes under a root, which holds each nest whole. */
    static void rewrite(Path root) throws IOException {
        Map<String, ClassNode> classes = ClassFiles.read(root);
        Map<String, ClassNode> changed = new TreeMap<>();
        for (ClassNode owner : classes.values()) {
            ClassNode host = owner.nestHostClass == null ? owner : classes.get(owner.nestHostClass);
            if (host == null) {
                throw new IOException(root + " has " + owner.name + " but not " + owner.nestHostClass);
            }
            int count = 0;
            for (MethodNode method : owner.methods) {
                for (AbstractInsnNode instruction : method.instructions.toArray()) {
                    if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.replaces(site)) {
                        LambdaClass lambda = new LambdaClass(owner.name + "$$Lambda" + ++count, site);
                        ClassNode made = lambda.in(host);
                        method.instructions.set(site, lambda.creation());
                        changed.put(made.name, made);
                        changed.put(owner.name, owner);
                        changed.put(host.name, host);
                    }
                }
            }
        }
        ClassFiles.write(changed.values(), root);
    }
}
