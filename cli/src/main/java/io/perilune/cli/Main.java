package io.perilune.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;

/** Where the process starts. Only {@code serve} goes on to start Quarkus, which would add seconds to every other command. */
@QuarkusMain
public final class Main {

    public static void main(String[] arguments) {
        if (arguments.length > 0 && !arguments[0].equals("serve")) {
            Embedded.prepare();
            HeapKeeper.start();
        }
        // Set by the launcher, since Java cannot tell whether standard error alone is a terminal.
        boolean interactive = Boolean.getBoolean("perilune.terminal");
        // Not System.out, which would hide a full disk.
        System.exit(Perilune.run(
                new Terminal(new FileOutputStream(FileDescriptor.out), System.err, interactive), arguments));
    }
}
