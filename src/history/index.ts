import type { Feature } from '../http/feature.js';
import { EventsEndpoint } from './events/events.endpoint.js';
import { openListeners } from './events/listeners.js';
import { HistoryEndpoint } from './history.endpoint.js';

export { findChangeset, revisionAt } from './history.db.js';
export { sharingSince } from './sharing.js';
export { recordAtRevision, versionsOf } from './versions.db.js';

export const history: Feature = {
  open(services) {
    const listeners = openListeners(services);
    return {
      endpoints: [new HistoryEndpoint(services.db, services.settingViews), new EventsEndpoint(listeners)],
      close: listeners.close,
    };
  },
};
