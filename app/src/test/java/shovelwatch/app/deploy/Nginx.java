package shovelwatch.app.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import shovelwatch.app.harness.Child;

/** The installed nginx on loopback: the shipped site on one port, and on another a proxy with nothing but its defaults. */
final class Nginx implements AutoCloseable {
    final int port = Child.freePort();
    final int barePort = Child.freePort();
    private final Child child;

    Nginx(Deployment deployment, int servicePort) throws IOException {
        Path site = deployment.substitute(
                "nginx/shovelwatch.conf",
                Map.of("listen 80;", "listen 127.0.0.1:" + port + ";", "127.0.0.1:8080", "127.0.0.1:" + servicePort));
        Path config = Files.writeString(site.resolveSibling("main"), """
                daemon off;
                master_process off;
                pid pid;
                events {}
                http {
                    access_log off;
                    client_body_temp_path body;
                    proxy_temp_path proxy;
                    fastcgi_temp_path fastcgi;
                    scgi_temp_path scgi;
                    uwsgi_temp_path uwsgi;
                    include shovelwatch.conf;
                    server {
                        listen 127.0.0.1:%d;
                        location / { proxy_pass http://127.0.0.1:%d; }
                    }
                }
                """.formatted(barePort, servicePort));
        child = deployment.start(port, "nginx", "-e", "stderr", "-p", site.getParent(), "-c", config);
    }

    @Override
    public void close() {
        child.close();
    }
}
