"""The sockets of all fake servers, served by one thread."""

import asyncio
import random
import socket
import threading
from contextlib import suppress

PORT_KEEPER = "127.53.255.1"


class Listener:
    def __init__(self, port=None, delay=0):
        """`delay` is the round-trip time in seconds."""
        self._keeper = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.port = port or self._free_port()
        self.delay = delay
        self.crashes = []
        self._open = {}
        self._broken_tcp = {}
        self._loop = asyncio.new_event_loop()
        self._loop.set_exception_handler(lambda _, context: self.crashes.append(context))
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()

    def _free_port(self):
        """Below the range that clients draw from. Holding it keeps parallel tests apart."""
        for port in random.SystemRandom().sample(range(10_000, 30_000), 50):
            with suppress(OSError):
                self._keeper.bind((PORT_KEEPER, port))
                return port
        raise OSError(f"cannot listen on {PORT_KEEPER}; all of 127.0.0.0/8 must be loopback")

    def open(self, host):
        self._call(self._listen(host))

    def close(self, host):
        self._call(self._close(host))

    def break_tcp(self, host, octets):
        """Each connection gets these octets and is closed. With None it stalls."""
        self._broken_tcp[host] = octets

    def shut_down(self):
        self._call(self._close_all())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
        self._keeper.close()

    def _call(self, work):
        asyncio.run_coroutine_threadsafe(work, self._loop).result()

    async def _listen(self, host):
        udp = socket.socket(
            socket.AF_INET6 if ":" in host.ip else socket.AF_INET, socket.SOCK_DGRAM
        )
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2**22)
        udp.bind((host.ip, self.port))

        def send(octets, peer):
            with suppress(OSError):  # the server was stopped meanwhile
                udp.sendto(octets, peer)

        def on_datagram():
            wire, peer = udp.recvfrom(65535)
            for octets in host.respond(wire, "udp"):
                self._loop.call_later(self.delay, send, octets, peer)

        async def on_stream(reader, writer):
            with suppress(asyncio.IncompleteReadError, ConnectionError, asyncio.CancelledError):
                await asyncio.sleep(self.delay)  # the handshake
                if host in self._broken_tcp:
                    stalls = self._broken_tcp[host] is None
                    writer.write(await reader.read() if stalls else self._broken_tcp[host])
                while host not in self._broken_tcp:
                    wire = await reader.readexactly(int.from_bytes(await reader.readexactly(2)))
                    for octets in host.respond(wire, "tcp"):
                        framed = len(octets).to_bytes(2) + octets
                        self._loop.call_later(self.delay, writer.write, framed)
            writer.close()

        self._loop.add_reader(udp, on_datagram)
        tcp = await asyncio.start_server(on_stream, host.ip, self.port, backlog=1024)
        self._open[host] = udp, tcp

    async def _close(self, host):
        udp, tcp = self._open.pop(host)
        self._loop.remove_reader(udp)
        udp.close()
        tcp.close()

    async def _close_all(self):
        for host in list(self._open):
            await self._close(host)
        await asyncio.sleep(0)
        streams = asyncio.all_tasks() - {asyncio.current_task()}
        for stream in streams:
            stream.cancel()
        await asyncio.gather(*streams, return_exceptions=True)
        await asyncio.sleep(0)
