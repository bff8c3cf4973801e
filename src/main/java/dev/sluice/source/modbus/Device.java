package dev.sluice.source.modbus;

import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadCoilsResponse;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsResponse;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import dev.sluice.source.live.Endpoint;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The connection to one unit. It can send the four read functions and nothing else. */
final class Device {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** The device answered, but not with the data. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        /** Whether the request itself is at fault, so that asking again is no use. */
        final boolean lasting;

        Refusal(String message, boolean lasting) {
            super(message);
            this.lasting = lasting;
        }
    }

    private final Endpoint endpoint;
    private final int unit;
    private ModbusTcpClient client;
    private volatile CompletableFuture<?> awaited = new CompletableFuture<>();
    private volatile boolean abandoned;

    Device(Endpoint endpoint, int unit) {
        this.endpoint = endpoint;
        this.unit = unit;
        this.client = client(endpoint);
    }

    private static ModbusTcpClient client(Endpoint endpoint) {
        return ModbusTcpClient.create(
                NettyTcpClientTransport.create(transport -> transport
                        .setHostname(endpoint.host())
                        .setPort(endpoint.port())
                        .setConnectTimeout(PATIENCE)
                        .setConnectPersistent(false)
                        .setReconnectLazy(true)),
                config -> config.setRequestTimeout(PATIENCE.multipliedBy(2)));
    }

    void connect() throws IOException, InterruptedException {
        await(client.connectAsync(), PATIENCE.multipliedBy(3));
    }

    /** Drops the connection, so that a late reply cannot be taken for a later poll's. */
    void disconnect() {
        client.disconnectAsync();
        client = client(endpoint);
    }

    /** Ends the wait that is under way, and all later ones. Any thread may call it. */
    void abandon() {
        abandoned = true;
        awaited.completeExceptionally(new IOException("closed"));
    }

    byte[] read(Block block) throws IOException, Refusal, InterruptedException {
        if (!client.isConnected()) {
            throw new IOException("the connection was closed");
        }
        try {
            byte[] data = await(request(block.area(), block.first(), block.count()), PATIENCE);
            if (data.length != block.bytes()) {
                throw new Refusal(
                        "The device sent " + data.length + " bytes for " + block + ", not " + block.bytes() + ".",
                        false);
            }
            return data;
        } catch (IOException failure) {
            int code = Endpoint.cause(failure, ModbusResponseException.class)
                    .orElseThrow(() -> failure)
                    .getExceptionCode();
            throw new Refusal(
                    "The device refused to read " + block + " with exception " + code + meaning(code) + ".", code <= 3);
        }
    }

    private CompletionStage<byte[]> request(Register.Area area, int first, int count) {
        return switch (area) {
            case COIL ->
                client.readCoilsAsync(unit, new ReadCoilsRequest(first, count)).thenApply(ReadCoilsResponse::coils);
            case DISCRETE ->
                client.readDiscreteInputsAsync(unit, new ReadDiscreteInputsRequest(first, count))
                        .thenApply(ReadDiscreteInputsResponse::inputs);
            case INPUT ->
                client.readInputRegistersAsync(unit, new ReadInputRegistersRequest(first, count))
                        .thenApply(ReadInputRegistersResponse::registers);
            case HOLDING ->
                client.readHoldingRegistersAsync(unit, new ReadHoldingRegistersRequest(first, count))
                        .thenApply(ReadHoldingRegistersResponse::registers);
        };
    }

    private <T> T await(CompletionStage<T> stage, Duration patience) throws IOException, InterruptedException {
        CompletableFuture<T> result = stage.toCompletableFuture().copy();
        awaited = result;
        if (abandoned) {
            throw new IOException("closed");
        }
        try {
            return result.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException failure) {
            throw new IOException(failure);
        } catch (TimeoutException late) {
            throw new IOException("no answer came within " + patience.toSeconds() + " s", late);
        }
    }

    private static String meaning(int code) {
        return switch (code) {
            case 1 -> ", illegal function";
            case 2 -> ", illegal data address";
            case 3 -> ", illegal data value";
            case 4 -> ", device failure";
            case 6 -> ", device busy";
            case 10 -> ", gateway path unavailable";
            case 11 -> ", the unit behind the gateway did not answer";
            default -> "";
        };
    }

    @Override
    public String toString() {
        return "unit " + unit + " at " + endpoint.server();
    }
}
