package shovelwatch.app.config;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.BadInputException;

/** Certificates and keys in PEM files, as OpenSSL writes them. No error repeats what a file holds. */
public final class Pem {
    private Pem() {}

    /** A store with one key and its chain of certificates, locked with {@code password}. */
    public static KeyStore identity(Path certificateFile, Path keyFile, char[] password) {
        List<X509Certificate> chain = certificates(certificateFile);
        PrivateKey key = key(keyFile);
        try {
            if (!belongTogether(key, chain.get(0))) {
                throw new BadInputException(
                        keyFile + " is not the key of the first certificate in " + certificateFile + ".");
            }
            KeyStore store = emptyStore();
            store.setKeyEntry("key", key, password, chain.toArray(X509Certificate[]::new));
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw new BadInputException(certificateFile + " and " + keyFile + " cannot be used: " + e.getMessage(), e);
        }
    }

    /** A store that trusts every certificate in a file. */
    public static KeyStore authorities(Path file) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate certificate : certificates(file)) {
                store.setCertificateEntry("authority-" + store.size(), certificate);
            }
            return store;
        } catch (GeneralSecurityException | IOException e) {
            throw new BadInputException(file + " cannot be used: " + e.getMessage(), e);
        }
    }

    /** TLS that trusts {@code authorityFile}, or else the JVM's authorities, and shows a certificate if one is given. */
    public static SSLContext context(
            @Nullable Path authorityFile, @Nullable Path certificateFile, @Nullable Path keyFile) {
        try {
            KeyManager[] own = null;
            if (certificateFile != null) {
                char[] password = "in memory".toCharArray();
                KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                keys.init(identity(certificateFile, keyFile == null ? certificateFile : keyFile, password), password);
                own = keys.getKeyManagers();
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorityFile == null ? null : authorities(authorityFile));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(own, trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new BadInputException("TLS cannot be set up: " + e.getMessage(), e);
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    private static boolean belongTogether(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update((byte) 1);
        byte[] signed = signature.sign();
        try {
            signature.initVerify(certificate.getPublicKey());
            signature.update((byte) 1);
            return signature.verify(signed);
        } catch (GeneralSecurityException ofAnotherKind) {
            return false;
        }
    }

    private static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> certificates = new ArrayList<>();
        try {
            for (Object item : items(file)) {
                if (item instanceof X509CertificateHolder holder) {
                    certificates.add(new JcaX509CertificateConverter().getCertificate(holder));
                }
            }
        } catch (GeneralSecurityException e) {
            throw new BadInputException(file + " holds a damaged certificate.", e);
        }
        if (certificates.isEmpty()) {
            throw new BadInputException(
                    file + " holds no certificate in PEM, which starts with -----BEGIN CERTIFICATE-----.");
        }
        return certificates;
    }

    private static PrivateKey key(Path file) {
        for (Object item : items(file)) {
            if ((item instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : item) instanceof PrivateKeyInfo info) {
                try {
                    return new JcaPEMKeyConverter().getPrivateKey(info);
                } catch (IOException e) {
                    throw new BadInputException(file + " holds a kind of key that Java cannot use.", e);
                }
            }
        }
        throw new BadInputException(file + " holds no private key in PEM without a passphrase.");
    }

    private static List<Object> items(Path file) {
        String text = FleetFile.text(file);
        List<Object> items = new ArrayList<>();
        try (PEMParser parser = new PEMParser(new StringReader(text))) {
            for (Object item = parser.readObject(); item != null; item = parser.readObject()) {
                items.add(item);
            }
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(file + " is not valid PEM.");
        }
        return items;
    }
}
