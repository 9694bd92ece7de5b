package io.perilune.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ScopeType;

/** The reference of commands, from their annotations. */
final class CommandPage {

    private static final String EXAMPLE = "Example: ";
    private static final Set<String> COMMON = Set.of("--help", "--version", "--server", "--tls", "--ca");

    private CommandPage() {}

    static String text() {
        Markdown page = new Markdown("Commands", "the commands' annotations", """
                This page lists every command and its options, as `perilune COMMAND --help` does. An option's default is given with
                its meaning. The examples follow on from [the first fit](../first-fit.md).""");
        List<CommandSpec> commands = commands();
        page.paragraph("## Common options");
        page.paragraph("Every command has the first two. Those that compute something also have the others.");
        table(page, commands.getFirst(), true);
        for (CommandSpec command : commands) {
            page.paragraph("## " + command.qualifiedName());
            page.paragraph(command.usageMessage().description()[0]);
            // The docs' test runs the blocks of sh, and must neither serve nor download.
            page.paragraph((Set.of("serve", "fetch").contains(command.name()) ? "```console\n$ " : "```sh\n")
                    + example(command) + "\n```");
            table(page, command, false);
        }
        return page.toString();
    }

    /** Those that do something, which leaves out `perilune data`. */
    private static List<CommandSpec> commands() {
        CommandLine top = new CommandLine(CommandSpec.create()
                .name("perilune")
                .mixinStandardHelpOptions(true)
                .scopeType(ScopeType.INHERIT));
        Perilune.COMMANDS.forEach(top::addSubcommand);
        return top.getSubcommands().values().stream()
                .flatMap(command -> command.getSubcommands().isEmpty()
                        ? Stream.of(command)
                        : command.getSubcommands().values().stream())
                .map(CommandLine::getCommandSpec)
                .toList();
    }

    private static String example(CommandSpec command) {
        String[] description = command.usageMessage().description();
        assertThat(description[description.length - 1]).startsWith(EXAMPLE + command.qualifiedName());
        return description[description.length - 1].substring(EXAMPLE.length());
    }

    private static void table(Markdown page, CommandSpec command, boolean common) {
        Stream<ArgSpec> options = command.options().stream()
                .filter(option -> COMMON.contains(option.longestName()) == common)
                .sorted(Comparator.comparing((OptionSpec option) -> !option.usageHelp() && !option.versionHelp())
                        .thenComparing(OptionSpec::longestName))
                .map(ArgSpec.class::cast);
        List<List<String>> rows = Stream.concat(
                        common ? Stream.empty() : command.positionalParameters().stream(), options)
                .map(argument -> List.of(
                        Markdown.code(form(argument)), need(argument), String.join(" ", argument.description())))
                .toList();
        if (!rows.isEmpty()) {
            page.table(List.of("Argument", "Needed", "Meaning"), rows);
        }
    }

    private static String form(ArgSpec argument) {
        String label = argument.arity().max() == 0 ? "" : argument.paramLabel();
        return ((argument instanceof OptionSpec option ? option.longestName() + " " : "") + label).strip()
                + (argument.isMultiValue() ? "..." : "");
    }

    private static String need(ArgSpec argument) {
        if (!argument.required() || argument.group() == null) {
            return argument.required() ? "yes" : "no";
        }
        if (argument.group().multiplicity().min() == 0) {
            return "no";
        }
        return argument.group().exclusive() ? "one of these" : "yes";
    }
}
