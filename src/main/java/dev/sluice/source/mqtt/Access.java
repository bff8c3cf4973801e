package dev.sluice.source.mqtt;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;

/**
 * The login and the TLS settings, from the environment. A message names a variable and never shows its value, not even
 * a path, since a key is sometimes pasted where its path belongs.
 */
final class Access {
    static final String USERNAME = "SLUICE_MQTT_USERNAME";
    static final String PASSWORD = "SLUICE_MQTT_PASSWORD";
    static final String CA = "SLUICE_MQTT_CA_FILE";
    static final String CERTIFICATE = "SLUICE_MQTT_CERT_FILE";
    static final String KEY = "SLUICE_MQTT_KEY_FILE";

    private static final int LARGEST_FILE = 1 << 22;
    private static final Pattern PKCS8 = Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]++)-----END");

    private final Map<String, String> environment;

    Access(Map<String, String> environment) {
        this.environment = environment;
    }

    boolean has(String variable) {
        return !value(variable).isEmpty();
    }

    /** Options for a connection, in which the broker's certificate and host name are always verified under TLS. */
    MqttConnectOptions options(boolean tls) {
        MqttConnectOptions options = new MqttConnectOptions();
        requireWith(PASSWORD, USERNAME);
        requireWith(CERTIFICATE, KEY);
        requireWith(KEY, CERTIFICATE);
        if (has(USERNAME)) {
            options.setUserName(value(USERNAME));
        }
        if (has(PASSWORD)) {
            options.setPassword(value(PASSWORD).toCharArray());
        }
        if (tls) {
            options.setSocketFactory(context().getSocketFactory());
            options.setHttpsHostnameVerificationEnabled(true);
        } else if (has(CA) || has(CERTIFICATE)) {
            throw refusal(
                    has(CA) ? CA : CERTIFICATE, "It is set, but mqtt:// has no TLS. Write mqtts://, or unset it.");
        }
        return options;
    }

    private SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(has(KEY) ? identity() : null, has(CA) ? trust() : null, null);
            return context;
        } catch (GeneralSecurityException | IOException unusable) {
            throw refusal(
                    has(KEY) ? KEY : CA,
                    "TLS cannot be set up with this. Check that the key and certificates belong together.");
        }
    }

    private TrustManager[] trust() throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (Certificate authority : certificates(CA)) {
            store.setCertificateEntry("ca" + store.size(), authority);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private KeyManager[] identity() throws GeneralSecurityException, IOException {
        Certificate[] chain = certificates(CERTIFICATE);
        KeyStore store = emptyStore();
        store.setKeyEntry("client", key(chain[0].getPublicKey().getAlgorithm()), new char[0], chain);
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private Certificate[] certificates(String variable) {
        String problem = "The file that it names holds no certificate. Give a PEM file with BEGIN CERTIFICATE in it.";
        try {
            Certificate[] found = CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(read(variable)))
                    .toArray(Certificate[]::new);
            if (found.length == 0) {
                throw refusal(variable, problem);
            }
            return found;
        } catch (GeneralSecurityException unreadable) {
            throw refusal(variable, problem);
        }
    }

    private PrivateKey key(String algorithm) throws GeneralSecurityException {
        Matcher pem = PKCS8.matcher(new String(read(KEY), StandardCharsets.ISO_8859_1));
        if (!pem.find()) {
            throw refusal(
                    KEY,
                    "The file that it names holds no unencrypted PKCS #8 key. Convert it with: openssl pkcs8 -topk8"
                            + " -nocrypt -in old.key -out new.key");
        }
        try {
            return KeyFactory.getInstance(algorithm)
                    .generatePrivate(
                            new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
        } catch (InvalidKeySpecException | IllegalArgumentException other) {
            throw refusal(KEY, "This is not the key of the certificate in " + CERTIFICATE + ". Give the pair.");
        }
    }

    private byte[] read(String variable) {
        try (InputStream file = Files.newInputStream(Path.of(value(variable)))) {
            return file.readNBytes(LARGEST_FILE);
        } catch (IOException | InvalidPathException unreadable) {
            throw refusal(variable, "The file that it names cannot be read. Set it to the path of a PEM file.");
        }
    }

    private void requireWith(String given, String needed) {
        if (has(given) && !has(needed)) {
            throw refusal(given, "It is set, and " + needed + " is not. Set both.");
        }
    }

    private String value(String variable) {
        return environment.getOrDefault(variable, "");
    }

    private static InputException refusal(String variable, String problem) {
        return new InputException(Place.of(variable), problem);
    }
}
