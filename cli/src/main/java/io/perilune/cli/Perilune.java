package io.perilune.cli;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.perilune.common.InvalidInputException;
import io.perilune.common.Version;
import io.perilune.common.grpc.Errors;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/** The command line. Results go to standard output, and progress and warnings to standard error. */
@Command(
        name = "perilune",
        description = "Determines the orbit and rotation of the Moon.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        footer = "%nExit status: 0 for success, 2 for bad input, 1 for any other failure.")
public final class Perilune {

    static final int SUCCESS = 0;
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    static final List<Class<?>> COMMANDS = List.of(
            TimeCommand.class,
            IntegrateCommand.class,
            SpiceCommand.class,
            StateCommand.class,
            OrientationCommand.class,
            ExportCommand.class,
            PredictCommand.class,
            CompareCommand.class,
            ResidualsCommand.class,
            SimulateCommand.class,
            FitCommand.class,
            SolveCommand.class,
            UpdateCommand.class,
            UncertaintyCommand.class,
            ElementsCommand.class,
            ParametersCommand.class,
            SitesCommand.class,
            DataCommand.class,
            ServeCommand.class,
            SchemaCommand.class,
            CompletionCommand.class);

    private final Terminal terminal;

    private Perilune(Terminal terminal) {
        this.terminal = terminal;
    }

    static int run(Terminal terminal, String... typed) {
        String[] arguments = forgiven(typed);
        CommandLine commands = withCommands(new CommandLine(new Perilune(terminal)), List.of(arguments))
                .setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> {
                    Embedded.awaitPrepared();
                    return new CommandLine.RunLast().execute(parsed);
                })
                .setExecutionExceptionHandler((failure, _, _) -> report(failure, terminal));
        Stream.concat(Stream.of(commands), commands.getSubcommands().values().stream())
                .forEach(command -> command.getCommandSpec().version("perilune " + Version.FULL));
        int status;
        try {
            status = commands.execute(arguments);
        } catch (OutOfMemoryError e) {
            status = report(e, terminal);
        }
        terminal.endProgress();
        if (terminal.out().checkError() && status == SUCCESS) {
            terminal.note("perilune: the results could not all be written to standard output");
            return FAILURE;
        }
        return status;
    }

    Terminal terminal() {
        return terminal;
    }

    /** `help predict` is `predict --help`, and a date before the year 1 is no option. */
    private static String[] forgiven(String... typed) {
        boolean help = typed.length > 0 && typed[0].equals("help");
        return Stream.concat(Stream.of(typed).skip(help ? 1 : 0), help ? Stream.of("--help") : Stream.empty())
                .map(word -> word.matches("-\\d{4}-\\d\\d-\\d\\d.*") ? " " + word : word)
                .toArray(String[]::new);
    }

    /** Reading a command's options takes time, so one that the arguments do not name gets only its line in the help, and only if that may be shown. */
    private static CommandLine withCommands(CommandLine top, List<String> arguments) {
        boolean chosen = !arguments.isEmpty()
                && COMMANDS.stream()
                        .anyMatch(
                                type -> type.getAnnotation(Command.class).name().equals(arguments.getFirst()));
        for (Class<?> type : COMMANDS) {
            Command command = type.getAnnotation(Command.class);
            if (arguments.contains(command.name()) || arguments.contains("completion")) {
                top.addSubcommand(type);
            } else if (!chosen) {
                CommandSpec line = CommandSpec.create().name(command.name());
                line.usageMessage().description(command.description());
                top.addSubcommand(line);
            }
        }
        return top;
    }

    private static int report(Throwable failure, Terminal terminal) {
        if (failure instanceof InvalidInputException invalid) {
            terminal.note("perilune: " + invalid.reason());
            return BAD_INPUT;
        }
        if (failure instanceof UncheckedIOException io) {
            terminal.note("perilune: " + io.getMessage());
            return FAILURE;
        }
        StatusRuntimeException status = Errors.toStatus(failure);
        Status.Code code = status.getStatus().getCode();
        terminal.note("perilune: " + Errors.message(status));
        return code == Status.Code.INVALID_ARGUMENT ? BAD_INPUT : FAILURE;
    }
}
