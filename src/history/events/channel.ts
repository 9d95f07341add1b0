import { findLocation } from '../../database/locations.js';
import type { Services } from '../../http/feature.js';
import { framesAfter } from './frames.js';
import type { Channel } from './listeners.js';
import { watchCommits } from './wake-ups.js';

export function locationChannel(services: Services): Channel {
  return {
    async open(id) {
      const location = await findLocation(services.db, id);
      return (reached) => framesAfter(services.db, location, reached);
    },
    watch: (watcher) => watchCommits(services, watcher),
  };
}
