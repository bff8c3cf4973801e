package dev.sluice;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.FunctionCode;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadCoilsResponse;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsResponse;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.server.ModbusRequestContext;
import com.digitalpetri.modbus.server.ModbusServices;
import com.digitalpetri.modbus.server.ModbusTcpServer;
import com.digitalpetri.modbus.tcp.server.NettyTcpServerTransport;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;

/** A Modbus TCP server on a free loopback port. An address that was never set does not exist. */
public final class ModbusServer implements ModbusServices, AutoCloseable {
    /** Each distinct request, such as "unit 1: holding 0+3". */
    public final Set<String> requests = ConcurrentHashMap.newKeySet();

    public volatile long delayMillis;

    private final Map<String, Integer> memory = new ConcurrentHashMap<>();
    private final int port;
    private ModbusTcpServer server;

    public ModbusServer() throws IOException, ExecutionException, InterruptedException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start();
    }

    public void start() throws ExecutionException, InterruptedException {
        server = ModbusTcpServer.create(
                NettyTcpServerTransport.create(
                        config -> config.setBindAddress("127.0.0.1").setPort(port)),
                this);
        server.start();
    }

    public String address(int unit) {
        return "modbus://127.0.0.1:" + port + "/" + unit;
    }

    public void set(String table, int first, int... values) {
        for (int i = 0; i < values.length; i++) {
            memory.put(table + (first + i), values[i]);
        }
    }

    public void remove(String table, int address) {
        memory.remove(table + address);
    }

    private byte[] read(int unit, int function, int first, int count) throws ModbusResponseException {
        String table = List.of("coil", "discrete", "holding", "input").get(function - 1);
        requests.add("unit " + unit + ": " + table + " " + first + "+" + count);
        LockSupport.parkNanos(delayMillis * 1_000_000);
        byte[] data = new byte[function <= 2 ? (count + 7) / 8 : 2 * count];
        for (int i = 0; i < count; i++) {
            Integer value = memory.get(table + (first + i));
            if (value == null) {
                throw new ModbusResponseException(
                        FunctionCode.from(function).orElseThrow(), ExceptionCode.ILLEGAL_DATA_ADDRESS);
            } else if (function <= 2) {
                data[i / 8] |= (byte) (value << (i % 8));
            } else {
                ByteBuffer.wrap(data).putShort(2 * i, value.shortValue());
            }
        }
        return data;
    }

    @Override
    public ReadCoilsResponse readCoils(ModbusRequestContext context, int unit, ReadCoilsRequest asked)
            throws ModbusResponseException {
        return new ReadCoilsResponse(read(unit, 1, asked.address(), asked.quantity()));
    }

    @Override
    public ReadDiscreteInputsResponse readDiscreteInputs(
            ModbusRequestContext context, int unit, ReadDiscreteInputsRequest asked) throws ModbusResponseException {
        return new ReadDiscreteInputsResponse(read(unit, 2, asked.address(), asked.quantity()));
    }

    @Override
    public ReadHoldingRegistersResponse readHoldingRegisters(
            ModbusRequestContext context, int unit, ReadHoldingRegistersRequest asked) throws ModbusResponseException {
        return new ReadHoldingRegistersResponse(read(unit, 3, asked.address(), asked.quantity()));
    }

    @Override
    public ReadInputRegistersResponse readInputRegisters(
            ModbusRequestContext context, int unit, ReadInputRegistersRequest asked) throws ModbusResponseException {
        return new ReadInputRegistersResponse(read(unit, 4, asked.address(), asked.quantity()));
    }

    public void stop() throws ExecutionException, InterruptedException {
        server.stop();
    }

    @Override
    public void close() throws ExecutionException, InterruptedException {
        stop();
    }
}
