// What the benchmarks of imports share.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { importManifest, manifestFile } from './manifests.js';
import { peakMegabytes } from './measure.js';

export const ITEMS = 100_000;
const ROUNDS = 3;
/** As for the baselines, the time to start is left out: the service has loaded its worker thread by then. */
const SETTLING_MILLISECONDS = 1000;

export async function inRounds(round) {
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  return rounds;
}

/** Of the rounds, the figures of the one whose ratio of `ours` to `baseline` is the median. */
export function medianRound(rounds, ours, baseline) {
  const sorted = rounds.toSorted((a, b) => a[ours] / a[baseline] - b[ours] / b[baseline]);
  const middle = sorted[rounds.length >> 1];
  return { ours: middle[ours], baseline: middle[baseline], unit: 's' };
}

/** Runs `work` on a service that has just started, with an empty location. */
export async function onFreshService(start, work) {
  const service = await start();
  const location = await service.newLocation();
  await sleep(SETTLING_MILLISECONDS);
  return work(service, location).finally(() => service.stop());
}

async function plainImport({ settings }, format, path) {
  const script = join(import.meta.dirname, 'plain-import.js');
  const { stdout } = await promisify(execFile)(process.execPath, [script, format, path], { env: settings });
  return Number(stdout);
}

/** Imports a manifest beside the plain way of doing so, and then its next edition. */
export async function againstPlainImport({ store, service: start, compare, limit }, format, target) {
  const [path, repriced] = [await manifestFile(format, ITEMS), await manifestFile(format, ITEMS, { repriced: true })];
  const rounds = await inRounds(async () => {
    const plain = await plainImport(await store(), format, path);
    return onFreshService(start, async (service, location) => ({
      plain,
      first: await importManifest(service, location, path, { added: ITEMS }),
      megabytes: peakMegabytes(service),
      again: await importManifest(service, location, repriced, { added: 0, updated: ITEMS / 10 }),
    }));
  });
  compare({ work: `100,000 x 12 .${format}, upload to commit`, ...medianRound(rounds, 'first', 'plain'), ...target });
  const peak = Math.max(...rounds.map(({ megabytes }) => megabytes)) || null;
  limit({ work: 'Peak memory of the whole process', ours: peak, unit: 'MB', atMost: 350 });
  const work = 'The same list again, a tenth of the prices changed';
  compare({ work, ...medianRound(rounds, 'again', 'first'), against: 'the first import', atMost: 1 });
}
