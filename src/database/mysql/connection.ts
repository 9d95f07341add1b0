// How every connection to MySQL is made: its socket, its TLS and its sign-in.
import { connect, type Socket } from 'node:net';
import mysql, { type ConnectionOptions, type SslOptions } from 'mysql2';
import { takeTls } from './tls.js';

const PACKET_HEADER_BYTES = 4;
const GREETING = 10;
/** Between the end of the server's version and its capabilities: a zero, the connection's id, a scramble and a filler. */
const CAPABILITIES_OFFSET = 1 + 4 + 8 + 1;
const OFFERS_TLS = 0x800;

/** The driver exports its reader of options, but not the type. */
const { ConnectionConfig } = mysql as unknown as {
  ConnectionConfig: new (options: ConnectionOptions) => { ssl: SslOptions | false };
};

/** Gives the driver's options for a connection. `opened` sees each socket that is made with them. */
export type Connector = (opened?: (socket: Socket) => void) => ConnectionOptions;

/**
 * The driver either insists on TLS or never tries it. This listener hears the greeting before the driver's does, so each
 * connection follows the server that it has reached, which may have been restarted or replaced since the last.
 */
function whenNoTlsIsOffered(socket: Socket, then: () => void): void {
  let heard = Buffer.alloc(0);
  socket.on('data', function listen(bytes: Buffer) {
    heard = Buffer.concat([heard, bytes]);
    if (heard.length < PACKET_HEADER_BYTES || heard.length < PACKET_HEADER_BYTES + heard.readUIntLE(0, 3)) return;
    socket.off('data', listen);
    const at = heard.indexOf(0, PACKET_HEADER_BYTES) + CAPABILITIES_OFFSET;
    if (heard[PACKET_HEADER_BYTES] !== GREETING || at + 2 > heard.length) return;
    if (!(heard.readUInt16LE(at) & OFFERS_TLS)) then();
  });
}

function openSocket({ socketPath, host, port = 3306 }: ConnectionOptions): Socket {
  if (socketPath) return connect(socketPath);
  const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 });
  // Node holds a certificate to this name. It sets it only when it looks a name up, so an address would pass for 'localhost'.
  return Object.assign(socket, { _host: host });
}

/** What the driver makes of its own `ssl` option: JSON, or the name of a set of authorities that it carries. */
function driversTls(ssl: string | null): SslOptions | false {
  return ssl !== null && new ConnectionConfig({ uri: `mysql://host?${new URLSearchParams({ ssl })}` }).ssl;
}

export function connectorFor(databaseUrl: string): Connector {
  const url = new URL(databaseUrl);
  const given = url.searchParams;
  const tls = takeTls(url, driversTls(given.get('ssl')));
  const ssl = tls.optional && (given.get('ssl') === 'false' || given.has('socketPath')) ? null : tls.ssl;
  given.delete('ssl');
  // Without TLS, MySQL takes a password that is not in its cache only under its RSA key, and a restart empties the cache.
  // Asking for the key trusts the network no further than TLS with an unchecked certificate does.
  if (!given.has('allowPublicKeyRetrieval')) given.set('allowPublicKeyRetrieval', 'true');

  return (opened) => ({
    uri: url.href,
    ...(ssl && { ssl }),
    charset: 'utf8mb4_bin',
    connectTimeout: 10_000,
    stream({ config }: { config: ConnectionOptions }): Socket {
      const socket = openSocket(config);
      if (ssl && tls.optional) whenNoTlsIsOffered(socket, () => (config.ssl = undefined));
      opened?.(socket);
      return socket;
    },
  });
}
