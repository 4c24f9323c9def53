package shovelwatch.app.config;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shovelwatch.app.harness.Child;
import shovelwatch.testing.Needs;

class PemTest {
    @ParameterizedTest
    @ValueSource(strings = {"genrsa -traditional", "ecparam -genkey -name prime256v1", "genpkey -algorithm ed25519"})
    void eachKindOfKeyThatOpenSslWritesIsRead(String make, @TempDir Path folder) throws Exception {
        Needs.tool("openssl");
        Child.run(
                folder.resolve("log.txt"),
                "sh",
                "-ec",
                "cd '" + folder + "'; openssl " + make + " > key; openssl req -x509 -key key -subj /CN=a > cert");
        assertEquals(
                1,
                Pem.identity(folder.resolve("cert"), folder.resolve("key"), new char[] {'p'})
                        .size());
    }
}
