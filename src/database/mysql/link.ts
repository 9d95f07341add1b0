// A server that falls silent closes no connection, and a long statement looks just like one. A heartbeat on a
// connection of its own tells the two apart.
import type { Socket } from 'node:net';
import mysql from 'mysql2';
import { connectorFor } from './connection.js';

const BEAT_MILLISECONDS = 1000;
/** Beats are counted, not seconds, so that a thread that was busy does not blame the server. */
const MOST_MISSED_BEATS = 5;

export interface Link {
  /** For a connection that fails when the server falls silent, or after this long with no traffic of its own. */
  options(quietSeconds?: number): mysql.ConnectionOptions;
  close(): void;
}

/** The driver ignores this code on a connection that it is closing, where nobody listens for errors any more. */
const silence = (): Error => Object.assign(new Error('The database server does not answer.'), { code: 'ECONNRESET' });

export function openLink(url: string): Link {
  const connector = connectorFor(url);
  const sockets = new Set<Socket>();
  let heart: mysql.Connection | undefined;
  let heartSocket: Socket | undefined;
  let missed = 0;
  let silent = false;

  const through = (opened: (socket: Socket) => void): mysql.ConnectionOptions =>
    connector((socket) => {
      sockets.add(socket.once('close', () => sockets.delete(socket)));
      opened(socket);
    });

  function beat(): void {
    if (missed > 0) {
      // Once it is known to be silent, a new connection is tried more often, to notice its return.
      if (missed++ < (silent ? 2 : MOST_MISSED_BEATS)) return;
      silent = true;
      heart = undefined;
      for (const socket of sockets) socket.destroy(silence());
    }
    const asked = (heart ??= mysql.createConnection(through((socket) => (heartSocket = socket))).on('error', () => {}));
    missed = 1;
    asked.ping((error) => {
      if (asked !== heart) return;
      // A refusal is an answer too: the other connections then fail by themselves.
      [missed, silent] = [0, false];
      if (!error) return;
      heart = undefined;
      heartSocket?.destroy();
    });
  }
  const timer = setInterval(beat, BEAT_MILLISECONDS).unref();

  return {
    options: (quietSeconds = 0) =>
      through((socket) => {
        if (silent) socket.destroy(silence());
        else socket.setTimeout(quietSeconds * 1000, () => socket.destroy(silence()));
      }),
    close() {
      clearInterval(timer);
      heart?.end(() => {});
      for (const socket of sockets) socket.destroySoon();
    },
  };
}
