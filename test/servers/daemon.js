// A real server program, run on loopback for as long as a test needs it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { until } from '../support/client.js';

export const HOST = '127.0.0.1';
const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

export async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

function greets(port) {
  const socket = connect(port, HOST);
  return once(socket, 'data')
    .then(Boolean, () => false)
    .finally(() => socket.destroy());
}

/** Answers once the server greets on its port, with the way to stop it. */
export async function startDaemon(port, command, args) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  running.add(child);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log = (log + text).slice(-2000)));
  const exited = once(child, 'exit')
    .catch((error) => (log += error.message))
    .then(() => running.delete(child));
  await until(
    () => {
      if (!running.has(child)) throw new Error(`${command} did not start: ${log}`);
      return greets(port);
    },
    `${command} to start`,
    120,
  );
  return (signal = 'SIGTERM') => (child.kill(signal), exited);
}
