package shovelwatch.app.broker;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.app.config.Secrets;
import shovelwatch.app.config.YamlTree;
import shovelwatch.fleet.Section;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.ingest.mqtt.TopicFilters;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;

/** The users file of the embedded broker. It is read again when it changes; a bad one leaves the last in force. */
final class MqttUsers {
    private static final Logger LOG = LoggerFactory.getLogger(MqttUsers.class);

    /** A guesser is slowed only for each address, so a password must still be too long to guess. */
    private static final int SHORTEST_PASSWORD = 12;

    private final Path file;
    private final Function<String, @Nullable String> environment;
    private Map<String, MqttUser> users;
    private long modified;
    private long lookedAt = System.nanoTime();

    MqttUsers(Path file, Function<String, @Nullable String> environment) {
        this.file = file;
        this.environment = environment;
        modified = file.toFile().lastModified();
        users = read();
    }

    synchronized @Nullable MqttUser find(String name) {
        if (System.nanoTime() - lookedAt > TimeUnit.SECONDS.toNanos(1)) {
            lookedAt = System.nanoTime();
            long now = file.toFile().lastModified();
            if (now != modified) {
                modified = now;
                reload();
            }
        }
        return users.get(name);
    }

    private void reload() {
        try {
            users = read();
            LOG.info("The MQTT users of {} are in force.", file);
        } catch (BadInputException e) {
            LOG.error("The changed MQTT users file is refused, and the running one stays in force: {}", e.getMessage());
        }
    }

    private Map<String, MqttUser> read() {
        Section root;
        try {
            root = YamlTree.parse(file.toString(), TextFile.read(file).text());
        } catch (IOException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
        Map<String, MqttUser> read = new HashMap<>();
        root.required("users").children().forEach(user -> read.put(user.name(), user(user)));
        root.rejectUnknownKeys();
        return read;
    }

    private MqttUser user(Section user) {
        if (!user.name().matches("[A-Za-z0-9][\\w.@-]{0,99}")) {
            throw user.error(
                    "a user's name may hold up to 100 Latin letters, digits, dots, hyphens, underscores and @.");
        }
        String password = password(user);
        boolean certificate = user.flag("certificate", false);
        if (password == null && !certificate) {
            throw user.error(
                    Text.quoted(user.name())
                            + " needs password_file, password_env or \"certificate: true\". A password itself does not go into this file.");
        }
        if (password != null && password.length() < SHORTEST_PASSWORD) {
            throw user.error("the password of " + Text.quoted(user.name()) + " must have at least " + SHORTEST_PASSWORD
                    + " characters.");
        }
        Set<String> shovels = new HashSet<>(user.has("shovels") ? List.of() : List.of(user.name()));
        for (Section shovel : user.section("shovels").items()) {
            if (!shovel.text().matches("[\\w.-]+|\\*")) {
                throw shovel.error(Text.quoted(shovel.text()) + " is neither a shovel's id nor \"*\" for all.");
            }
            shovels.add(shovel.text());
        }
        return new MqttUser(
                user.name(),
                password == null ? null : MqttUser.digest(password.getBytes(StandardCharsets.UTF_8)),
                certificate,
                shovels,
                filters(user, "publish"),
                filters(user, "subscribe"),
                user.flag("admin", false));
    }

    private @Nullable String password(Section user) {
        if (user.has("password_file") && user.has("password_env")) {
            throw user.error("give password_file or password_env, not both.");
        }
        if (user.has("password_file")) {
            return user.checked(() -> Secrets.read(file.toAbsolutePath().resolveSibling(user.text("password_file"))));
        }
        String password = user.has("password_env") ? environment.apply(user.text("password_env")) : null;
        if (password == null && user.has("password_env")) {
            throw user.error("the variable that password_env names is not set.");
        }
        return password;
    }

    private static List<String> filters(Section user, String key) {
        return user.section(key).items().stream()
                .map(filter -> filter.checked(() -> TopicFilters.checked(filter.text())))
                .toList();
    }
}
