import { existsSync, readFileSync } from 'node:fs';

/** How many seconds `work` takes. */
export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** `round` answers with `[ours, baseline]`. After one to warm up, this gives the one of three with the median ratio. */
export async function medianRound(round) {
  const rounds = [];
  for (let count = 0; count < 4; count++) rounds.push(await round());
  return rounds.slice(1).sort(([a, aBaseline], [b, bBaseline]) => a / aBaseline - b / bBaseline)[1];
}

/** The most memory that the service's process has held, worker threads included. Null except on Linux. */
export function peakMegabytes({ child }) {
  const status = `/proc/${child.pid}/status`;
  return existsSync(status) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))[1]) / 1024 : null;
}

/** The processor time that the service's process has used, in all its threads. Null except on Linux. */
export function processorSeconds({ child }) {
  const stat = `/proc/${child.pid}/stat`;
  if (!existsSync(stat)) return null;
  const [user, system] = readFileSync(stat, 'utf8').split(') ').at(-1).split(' ').slice(11, 13);
  return (Number(user) + Number(system)) / 100;
}
