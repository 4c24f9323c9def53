package shovelwatch.app.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shovelwatch.app.config.Pem;
import shovelwatch.ingest.file.TextFile;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.processing.Json;

/** The options that name a running service, and the requests to it. A request that the service calls bad is bad input. */
public final class ApiOptions {
    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The running service (default: this machine, at --http-port).")
    private @Nullable String url;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            defaultValue = "8080",
            description = "Its port on this machine (default: ${DEFAULT-VALUE}).")
    private int port;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "A file with your token, where the service has users. SHOVELWATCH_TOKEN may hold it instead.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--http-ca",
            paramLabel = "FILE",
            description = "The authority to trust for an https:// address, in PEM.")
    private @Nullable Path authority;

    public JsonNode get(String path) throws IOException, InterruptedException {
        return Json.MAPPER.readTree(send("GET", path, null));
    }

    public JsonNode post(String path, Object body) throws IOException, InterruptedException {
        return Json.MAPPER.readTree(send("POST", path, body));
    }

    public JsonNode delete(String path) throws IOException, InterruptedException {
        return Json.MAPPER.readTree(send("DELETE", path, null));
    }

    /** The body of the answer to a request, whatever its format. */
    public String send(String method, String path, @Nullable Object body) throws IOException, InterruptedException {
        String base = url == null ? "http://127.0.0.1:" + port : url.replaceFirst("/+$", "");
        HttpResponse<String> answer;
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                    .timeout(Duration.ofSeconds(60))
                    .header("Content-Type", "application/json")
                    .method(
                            method,
                            HttpRequest.BodyPublishers.ofByteArray(body == null ? new byte[0] : Json.bytes(body)));
            authorise(request);
            answer = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .sslContext(Pem.context(authority, null, null))
                    .connectTimeout(Duration.ofSeconds(10))
                    .build()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        } catch (java.net.ConnectException e) {
            throw new IOException(
                    "No Shovelwatch answers at " + base + ". Start one with 'shovelwatch run', or name it with --url.",
                    e);
        } catch (javax.net.ssl.SSLException e) {
            throw new IOException(
                    "No trusted connection to " + base + "; name its authority with --http-ca. " + e.getMessage(), e);
        } catch (BadInputException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "--url takes an address such as http://127.0.0.1:8080, not " + Text.quoted(base) + ".", e);
        }
        if (answer.statusCode() < 300) {
            return answer.body();
        }
        if (!answer.body().startsWith("{\"error\"")) {
            throw new IOException(
                    base + " answered with status " + answer.statusCode() + ", and not as Shovelwatch does.");
        }
        String reason = Json.MAPPER.readTree(answer.body()).path("error").asText();
        if (answer.statusCode() == 400 || answer.statusCode() == 404) {
            throw new BadInputException(reason);
        }
        throw new IOException(
                answer.statusCode() == 401
                        ? "The service wants a valid token: give --token-file or SHOVELWATCH_TOKEN."
                        : reason);
    }

    private void authorise(HttpRequest.Builder request) throws IOException {
        String token = tokenFile == null
                ? System.getenv("SHOVELWATCH_TOKEN")
                : TextFile.read(tokenFile).text();
        if (token != null) {
            if (!token.strip().matches("\\p{Graph}+")) {
                throw new BadInputException("A token is one word of Latin letters, digits and signs.");
            }
            request.header("Authorization", "Bearer " + token.strip());
        }
    }

    /** Text as one segment of a path, or one value of a query. */
    public static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
