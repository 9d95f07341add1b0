import { ITEMS, onFreshService } from './support/imports.js';
import { importManifest, manifestFile } from './support/manifests.js';
import { peakMegabytes } from './support/measure.js';

export const onRequest = true;

export default async function run({ service: start, compare, limit }) {
  async function imported(items) {
    const path = await manifestFile('xlsb', items);
    return onFreshService(start, async (service, location) => ({
      seconds: await importManifest(service, location, path, { added: items }),
      megabytes: peakMegabytes(service),
    }));
  }
  const [{ seconds: baseline }, { seconds: ours, megabytes }] = [await imported(ITEMS), await imported(7 * ITEMS)];
  const work = '700,000 x 12 .xlsb, upload to commit';
  compare({ work, ours, against: '100,000 rows', baseline, unit: 's', atMost: 8.4 });
  limit({ work: 'Peak memory of the whole process', ours: megabytes, unit: 'MB', atMost: 700 });
}
