package org.facialreduction.packaging;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Copies the two jars of OpenBLAS's bindings to {@code lib/lean}, without the start-up that fr has no use for: linking
 * thousands of routines, and preparing a search that is turned off. That is more than half of the time to load OpenBLAS. The
 * launcher takes the copies where all jars are fr's own; the originals stay, for other people's backends.
 */
public final class LeanBindings {
    private static final String LOADER = "org/bytedeco/javacpp/Loader";
    private static final String ROUTINES = "org/bytedeco/openblas/global/";

    private static final String NOTICE = "META-INF/CHANGED-BY-FR.txt";

    private LeanBindings() {}

    /** Takes the folder with the jars as the only argument. */
    public static void main(String[] args) throws IOException {
        Path lib = Path.of(args[0]);
        Set<String> called;
        try (FileSystem backend = FileSystems.newFileSystem(find(lib, "fr-backend-openblas-*.jar"))) {
            called = routinesCalledBy(ClassFiles.read(backend.getPath("/")).values());
        }
        copy(
                find(lib, "javacpp-*.jar"),
                LOADER + ".class",
                LeanBindings::skipSearchThatIsOff,
                "Loader.load() and Loader.checkVersion() return at once where the loading of libraries is turned off.");
        copy(
                find(lib, "openblas-*.jar"),
                ROUTINES,
                routines -> keepOnly(called, routines),
                "The classes in org.bytedeco.openblas.global declare only the routines that fr calls.");
    }

    /** Returns the jar of classes with such a name, which has no platform in it. */
    private static Path find(Path lib, String glob) throws IOException {
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(lib, glob)) {
            for (Path jar : jars) {
                if (!jar.toString().matches(".*-(x86_64|arm64)\\.jar")) {
                    return jar;
                }
            }
        }
        throw new IOException(lib + " has no " + glob);
    }

    private static void copy(Path jar, String part, Consumer<ClassNode> change, String notice) throws IOException {
        Path copy = Files.createDirectories(jar.resolveSibling("lean")).resolve(jar.getFileName());
        Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
        try (FileSystem contents = FileSystems.newFileSystem(copy)) {
            Collection<ClassNode> classes =
                    ClassFiles.read(contents.getPath(part)).values();
            classes.forEach(change);
            ClassFiles.write(classes, contents.getPath("/"));
            Files.writeString(contents.getPath(NOTICE), notice + "\n");
        }
    }

    /** Returns each as its name and descriptor, since a routine may be called through a class that inherits it. */
    private static Set<String> routinesCalledBy(Collection<ClassNode> classes) {
        Set<String> called = new HashSet<>();
        for (ClassNode caller : classes) {
            for (MethodNode method : caller.methods) {
                for (AbstractInsnNode instruction : method.instructions) {
                    if (instruction instanceof MethodInsnNode call && call.owner.startsWith(ROUTINES)) {
                        called.add(call.name + call.desc);
                    }
                }
            }
        }
        return called;
    }

    /** The nested classes are callbacks, whose native methods the library looks for when it starts. */
    private static void keepOnly(Set<String> called, ClassNode routines) {
        if (!routines.name.contains("$")) {
            routines.methods.removeIf(
                    method -> (method.access & Opcodes.ACC_NATIVE) != 0 && !called.contains(method.name + method.desc));
        }
    }

    private static void skipSearchThatIsOff(ClassNode loader) {
        returnIfOff(loader, "load()Ljava/lang/String;", Opcodes.ACONST_NULL, Opcodes.ARETURN);
        returnIfOff(loader, "checkVersion(Ljava/lang/String;Ljava/lang/String;)Z", Opcodes.ICONST_1, Opcodes.IRETURN);
    }

    /** Starts a method with {@code if (!isLoadLibraries()) return value;}. */
    private static void returnIfOff(ClassNode loader, String signature, int pushValue, int returnValue) {
        LabelNode on = new LabelNode();
        InsnList guard = new InsnList();
        guard.add(new MethodInsnNode(Opcodes.INVOKESTATIC, LOADER, "isLoadLibraries", "()Z"));
        guard.add(new JumpInsnNode(Opcodes.IFNE, on));
        guard.add(new InsnNode(pushValue));
        guard.add(new InsnNode(returnValue));
        guard.add(on);
        guard.add(new FrameNode(Opcodes.F_SAME, 0, null, 0, null));
        loader.methods.stream()
                .filter(method -> signature.equals(method.name + method.desc))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("JavaCPP's Loader no longer has " + signature))
                .instructions
                .insert(guard);
    }
}
