// A TCP proxy on loopback, in front of the database of a test, that can fail the ways a network does.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** `url` is the database's address through the proxy. */
export async function proxyTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const upstream = { host: url.hostname, port: Number(url.port || 3306), noDelay: true };
  const sockets = new Set();
  let fault = null;
  let trap = null;

  const track = (socket) => sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
  const resetAll = () => sockets.forEach((socket) => (socket.connecting ? socket.destroy() : socket.resetAndDestroy()));

  /** 'reset' breaks every connection and each new one. 'silence' drops all that is sent, and tells nobody. */
  function cut(how) {
    fault = how;
    if (how === 'reset') resetAll();
  }

  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client) => {
    track(client);
    if (fault) return fault === 'reset' ? client.resetAndDestroy() : client.resume();
    const database = connect(upstream);
    track(database);
    client.on('data', (bytes) => {
      if (trap?.pattern.test(bytes.toString('latin1'))) trap.spring();
    });
    for (const [from, to] of [
      [client, database],
      [database, client],
    ]) {
      from.on('data', (bytes) => fault || to.write(bytes));
      for (const event of ['end', 'close']) from.on(event, () => fault || to.end());
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${server.address().port}`;
  // `cutAt` has to read the statements.
  if (!url.searchParams.has('ssl-mode')) url.searchParams.set('ssl-mode', 'DISABLED');

  return {
    url: url.href,
    cut,
    /** Cuts just before a statement like this reaches the database, and answers then. */
    cutAt: (pattern, how) =>
      new Promise((resolve) => {
        trap = { pattern, spring: () => ((trap = null), cut(how), resolve()) };
      }),
    /** Connections that have lost bytes cannot go on, so both of their ends are told. */
    restore() {
      resetAll();
      fault = null;
    },
    async close() {
      resetAll();
      await once(server.close(), 'close');
    },
  };
}
