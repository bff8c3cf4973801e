package dev.sluice.source.mqtt;

import dev.sluice.source.live.Endpoint;
import dev.sluice.source.live.HandOver;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.lang.reflect.InaccessibleObjectException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One connection after another to a broker, each a clean session that subscribes at QoS 1 and never publishes. */
final class Broker {
    /** Held, since a logger that is collected forgets its level. What Paho would log is reported as incidents. */
    private static final Logger PAHO = Logger.getLogger("org.eclipse.paho.client.mqttv3");

    private static final int PATIENCE_SECONDS = 10;
    private static final int SUBSCRIPTION_REFUSED = 0x80;

    private final Endpoint endpoint;
    private final boolean tls;
    private final boolean logsIn;
    private final MqttConnectOptions options;
    private final Place place;
    private @Nullable MqttAsyncClient client;
    private volatile CompletableFuture<?> awaited = new CompletableFuture<>();
    private volatile boolean abandoned;

    Broker(Endpoint endpoint, Access access, Place place) {
        PAHO.setLevel(Level.OFF);
        this.endpoint = endpoint;
        this.place = place;
        this.tls = endpoint.scheme().equals("mqtts");
        this.logsIn = access.has(Access.USERNAME);
        this.options = access.options(tls);
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout(PATIENCE_SECONDS);
        options.setKeepAliveInterval(PATIENCE_SECONDS);
    }

    /** Connects and subscribes. Messages then go to the queue, and last of all the loss of the connection. */
    void subscribe(List<String> filters, HandOver<Arrival> queue) throws IOException, InterruptedException {
        try {
            // Every broker must accept an identifier of up to 23 letters and digits.
            String id = "sluice" + UUID.randomUUID().toString().replace("-", "").substring(0, 17);
            MqttAsyncClient fresh =
                    new MqttAsyncClient((tls ? "ssl://" : "tcp://") + endpoint.server(), id, new MemoryPersistence());
            client = fresh;
            fresh.setCallback(new Relay(queue));
            Answer connected = new Answer();
            fresh.connect(options, null, connected);
            await(connected.result);
            Answer subscribed = new Answer();
            int[] qos = filters.stream().mapToInt(filter -> 1).toArray();
            fresh.subscribe(filters.toArray(String[]::new), qos, null, subscribed);
            if (Arrays.stream(await(subscribed.result).getGrantedQos())
                    .anyMatch(given -> given == SUBSCRIPTION_REFUSED)) {
                throw new MqttException(SUBSCRIPTION_REFUSED);
            }
        } catch (MqttException failure) {
            throw new IOException(failure);
        } catch (IllegalArgumentException | InaccessibleObjectException unusable) {
            throw new InputException(
                    place, "The MQTT client cannot use the host " + endpoint.host() + ". Give its IP address instead.");
        }
    }

    /** What is wrong, if it is something that only the user can mend. */
    Optional<String> refusal(Throwable failure) {
        int code = Endpoint.cause(failure, MqttException.class)
                .map(MqttException::getReasonCode)
                .orElse(0);
        if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return Optional.of("The broker at " + this + " refused the login. " + (logsIn ? "Check " : "Set ")
                    + Access.USERNAME + " and " + Access.PASSWORD + ".");
        }
        if (code == SUBSCRIPTION_REFUSED) {
            return Optional.of("The broker at " + this + " refused the subscription. Let this user read the topic.");
        }
        if (Endpoint.cause(failure, SSLException.class).isPresent()) {
            return Optional.of("TLS with " + this + " failed: " + Endpoint.reason(failure) + ". Check that the port"
                    + " speaks TLS, that the broker's certificate names this host and is signed by " + Access.CA
                    + ", and whether the broker wants " + Access.CERTIFICATE + " and " + Access.KEY + ".");
        }
        return Endpoint.cause(failure, UnknownHostException.class)
                .map(unknown -> "The host " + endpoint.host() + " is not known. Check its spelling.");
    }

    /** Ends the connection. False if the client could not be shut down cleanly, about which nothing can be done. */
    boolean disconnect() {
        MqttAsyncClient old = client;
        client = null;
        if (old == null) {
            return true;
        }
        try {
            old.disconnectForcibly(0, 200, old.isConnected());
            old.close(true);
            return true;
        } catch (MqttException stuck) {
            return false;
        }
    }

    /** Ends the wait that is under way, and all later ones. Any thread may call it. */
    void abandon() {
        abandoned = true;
        awaited.completeExceptionally(new IOException("closed"));
    }

    private IMqttToken await(CompletableFuture<IMqttToken> result) throws IOException, InterruptedException {
        awaited = result;
        if (abandoned) {
            throw new IOException("closed");
        }
        try {
            return result.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException failure) {
            throw new IOException(failure.getCause());
        } catch (TimeoutException late) {
            throw new IOException("no answer came within " + PATIENCE_SECONDS + " s", late);
        }
    }

    @Override
    public String toString() {
        return endpoint.server();
    }

    private static final class Answer implements IMqttActionListener {
        final CompletableFuture<IMqttToken> result = new CompletableFuture<>();

        @Override
        public void onSuccess(IMqttToken token) {
            result.complete(token);
        }

        @Override
        public void onFailure(IMqttToken token, Throwable failure) {
            result.completeExceptionally(failure);
        }
    }

    private record Relay(HandOver<Arrival> queue) implements MqttCallback {
        /** Never waits: a broker drops messages for a slow subscriber without a word, whereas the queue counts. */
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            queue.offer(new Arrival.Message(topic, message.getPayload(), message.isRetained(), System.nanoTime()));
        }

        @Override
        public void connectionLost(Throwable cause) {
            try {
                queue.put(new Arrival.Loss(cause));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                queue.close();
            }
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
