package shovelwatch.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class MainTest {
    private final CommandLine whole = Main.commandLine(Map.of());

    private static CommandLine startedWith(String... args) {
        return Main.commandLine(Map.of(), Main.neededFor(args));
    }

    @Test
    void aCommandThatIsNamedIsLoadedAloneAndIsTheSameAsAmongAll() {
        whole.getSubcommands().forEach((name, command) -> {
            if (!name.equals("help")) {
                Map<String, CommandLine> loaded = startedWith(name, "--help").getSubcommands();
                assertThat(loaded).containsOnlyKeys(name);
                assertThat(loaded.get(name).getUsageMessage())
                        .contains("--help")
                        .isEqualTo(command.getUsageMessage());
            }
        });
    }

    @Test
    void helpAndAMistypedCommandKnowEveryCommand() {
        for (String[] args : new String[][] {{}, {"--help"}, {"help", "run"}, {"chek"}}) {
            assertThat(startedWith(args).getSubcommands().keySet())
                    .isEqualTo(whole.getSubcommands().keySet());
        }
    }
}
