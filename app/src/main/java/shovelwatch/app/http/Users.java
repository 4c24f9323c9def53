package shovelwatch.app.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.input.BadInputException;

/** Who may use HTTP: a file with a line {@code NAME read|act TOKEN} for each. A token may be given as {@code sha256:HEX}. */
final class Users {
    private static final Pattern LINE = Pattern.compile("([^:]+?)\\s+(read|act)\\s+(\\S+)");
    private static final String DIGEST = "sha256:";

    /** A guesser is slowed only for each address, so a token must still be too long to guess. */
    private static final int SHORTEST_TOKEN = 16;

    private final Map<String, User> byDigest = new HashMap<>();

    record User(String name, boolean mayAct) {}

    private Users() {}

    static Users read(Path file) throws IOException {
        Users users = new Users();
        List<String> lines =
                TextFile.read(file).text().lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isEmpty() && !lines.get(i).startsWith("#")) {
                users.add(file + ":" + (i + 1) + ": ", lines.get(i));
            }
        }
        if (users.byDigest.isEmpty()) {
            throw new BadInputException(file + " names no user.");
        }
        return users;
    }

    /** No error repeats the line, which holds a secret. */
    private void add(String where, String line) {
        Matcher fields = LINE.matcher(line);
        if (!fields.matches()) {
            throw new BadInputException(where + "write a name with no colon in it, then read or act, then a token.");
        }
        String token = fields.group(3);
        boolean digested = token.startsWith(DIGEST);
        if (digested ? !token.matches(DIGEST + "\\p{XDigit}{64}") : token.length() < SHORTEST_TOKEN) {
            throw new BadInputException(where + "a token has at least " + SHORTEST_TOKEN + " characters, or is "
                    + DIGEST + " and 64 hexadecimal digits.");
        }
        String digest = digested ? token.substring(DIGEST.length()).toLowerCase(Locale.ROOT) : digest(token);
        if (byDigest.put(digest, new User(fields.group(1), fields.group(2).equals("act"))) != null) {
            throw new BadInputException(where + "this token is already another user's.");
        }
    }

    /** The user that an {@code Authorization} header proves: a bearer token, or name and token as a browser sends them. */
    @Nullable
    User identify(String authorization) {
        Login login = Login.of(authorization);
        User user = login == null ? null : byDigest.get(digest(login.token));
        return user != null && login != null && (login.name == null || user.name.equals(login.name)) ? user : null;
    }

    /** For the log. An unknown name is left out: it may be a token typed into the wrong field. */
    String describeFailed(String authorization) {
        Login login = Login.of(authorization);
        if (login == null || login.name == null) {
            return login == null ? "an unreadable login" : "an unknown token";
        }
        return byDigest.values().stream().anyMatch(user -> user.name.equals(login.name))
                ? "the wrong token for " + login.name
                : "an unknown user";
    }

    /** A bearer token has no name. */
    private record Login(@Nullable String name, String token) {
        static @Nullable Login of(String authorization) {
            String[] words = authorization.strip().split("\\s+", 2);
            if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
                return new Login(null, words[1]);
            }
            if (words.length < 2 || !words[0].equalsIgnoreCase("Basic")) {
                return null;
            }
            try {
                String[] pair = new String(Base64.getDecoder().decode(words[1]), UTF_8).split(":", 2);
                return pair.length == 2 ? new Login(pair[0], pair[1]) : null;
            } catch (IllegalArgumentException notBase64) {
                return null;
            }
        }
    }

    private static String digest(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
