// A dock has a bad signal, and a phone drops a tab when it likes. So what is still to be sent waits in this browser's
// storage, and goes out in order. Every step bears being sent twice.
import { useEffect, useSyncExternalStore } from 'react';
import { api, ask, isRefusal, patience, type Schema } from '../../api/client.js';
import { queries, SESSION_KEY } from '../../api/queries.js';
import type { Item } from '../../inventory/cells.js';
import { soundAlarm } from '../../scan/alarm.js';
import { randomId, untilAnswered } from '../../scan/persist.js';
import { toastFailure } from '../../ui/toasts.js';

const KEPT = 30;

export interface Entry {
  /** Its Idempotency-Key. */
  key: string;
  /** The code, or the name of an item that was chosen. */
  label: string;
  body: Schema<'NewCheckIn'>;
  answer?: Schema<'CheckIn'>;
  takenBack?: boolean;
  failure?: string;
  /** The items that share the code. */
  choices?: Pick<Item, 'id' | 'description' | 'barcode' | 'sku'>[];
}

type Act = { act: 'scan' | 'take_back' } | { act: 'damage'; damaged: number };
type Step = Act & { id: string; key: string };

export interface Kept {
  /** Newest first. */
  entries: Entry[];
  steps: Step[];
  offline?: boolean;
}

export interface Outbox {
  scan: (label: string, body: Entry['body']) => void;
  /** Shows a scan that was not sent. */
  refuse: (label: string, failure: string) => void;
  resend: (key: string) => void;
  amend: (key: string, act: Act) => void;
  read: () => Kept;
  subscribe: (listener: () => void) => () => void;
  send: () => Promise<void>;
}

async function perform(location_id: string, step: Step, { key, body, answer }: Entry): Promise<Partial<Entry>> {
  const signal = patience();
  if (step.act === 'scan') {
    const params = { path: { location_id }, header: { 'Idempotency-Key': key } };
    return { answer: await ask(api.POST('/api/purchases/{location_id}/check-ins', { params, body, signal })) };
  }
  if (!answer) return {};
  const [path, params] = [
    '/api/purchases/{location_id}/check-ins/{check_in_id}',
    { path: { location_id, check_in_id: answer.id } },
  ] as const;
  if (step.act === 'damage')
    return { answer: await ask(api.PATCH(path, { params, body: { damaged: step.damaged }, signal })) };
  const item = await ask(api.DELETE(path, { params, signal })).catch((error: unknown) => {
    // It is gone already: someone else took it back, or the first answer was lost.
    if (!isRefusal(error, 404)) throw error;
    return { ...answer.item, received: answer.item.received - answer.quantity };
  });
  return { answer: { ...answer, item }, takenBack: true };
}

function createOutbox(locationId: string, storageKey: string): Outbox {
  const changes = new EventTarget();
  let kept: Kept = { entries: [], steps: [] };
  let stored: string | null = null;
  let sending = false;

  /** Another tab may have written meanwhile. Where storage is refused, this tab's memory has to do. */
  function read(): Kept {
    try {
      const text = localStorage.getItem(storageKey);
      if (text && text !== stored) [kept, stored] = [JSON.parse(text) as Kept, text];
    } catch {
      // See above.
    }
    return kept;
  }

  function write(change: (now: Kept) => Partial<Kept>): void {
    const { entries, steps, offline } = { ...read(), ...change(read()) };
    const due = new Set(steps.map(({ key }) => key));
    // Only scans that were counted push old ones out: a long run of failures is somebody's work, and is kept whole.
    let counted = 0;
    const wanted = ({ key, answer }: Entry): boolean => (counted += Number(!!answer)) <= KEPT || due.has(key);
    kept = { entries: entries.filter(wanted), steps, offline };
    try {
      const text = JSON.stringify(kept);
      localStorage.setItem(storageKey, text);
      stored = text;
    } catch {
      // As in `read`.
    }
    changes.dispatchEvent(new Event('change'));
  }

  async function outcomeOf(step: Step, entry: Entry): Promise<Partial<Entry> | null> {
    try {
      const outcome = await untilAnswered(
        () => perform(locationId, step, entry),
        () => write(() => ({ offline: true })),
      );
      const item = step.act === 'scan' && outcome.answer?.item;
      if (item && item.received > item.expected) soundAlarm();
      return outcome;
    } catch (error) {
      // The step waits for the next sign-in.
      if (isRefusal(error, 401)) return queries.invalidateQueries({ queryKey: SESSION_KEY }).then(() => null);
      soundAlarm();
      if (step.act !== 'scan') toastFailure(error);
      const choices = isRefusal(error, 409) ? (error.members.records as Item[] | undefined) : undefined;
      const named = choices?.map(({ id, description, barcode, sku }) => ({ id, description, barcode, sku }));
      return step.act === 'scan' ? { failure: (error as Error).message, choices: named } : {};
    }
  }

  async function send(): Promise<void> {
    if (sending || !read().steps.length) return;
    sending = true;
    for (let step; (step = read().steps[0]);) {
      const { id, key } = step;
      const entry = read().entries.find((each) => each.key === key);
      const outcome = entry ? await outcomeOf(step, entry) : {};
      if (!outcome) break;
      write(({ entries, steps }) => ({
        entries: entries.map((each) => (each.key === key ? { ...each, ...outcome } : each)),
        steps: steps.filter((each) => each.id !== id),
        offline: false,
      }));
    }
    sending = false;
    void queries.invalidateQueries({ queryKey: [locationId, 'check-in'] });
  }

  function queue(key: string, act: Act, added: Entry[] = []): void {
    write(({ entries, steps }) => ({
      entries: [...added, ...entries],
      steps: [...steps, { ...act, key, id: randomId() }],
    }));
    void send();
  }

  return {
    read,
    send,
    amend: queue,
    scan(label, body) {
      const key = randomId();
      queue(key, { act: 'scan' }, [{ key, label, body }]);
    },
    resend(key) {
      write(({ entries }) => ({
        entries: entries.map((each) => (each.key === key ? { ...each, failure: undefined } : each)),
      }));
      queue(key, { act: 'scan' });
    },
    refuse(label, failure) {
      soundAlarm();
      write(({ entries }) => ({ entries: [{ key: randomId(), label, body: {}, failure }, ...entries] }));
    },
    subscribe(listener) {
      changes.addEventListener('change', listener);
      return () => changes.removeEventListener('change', listener);
    },
  };
}

/** They outlive the screen, so that scans still go out after someone has moved on. */
const outboxes = new Map<string, Outbox>();

export function useOutbox(locationId: string, person: string): [Kept, Outbox] {
  const storageKey = `pricebook.check-in.${locationId}.${person}`;
  const outbox = outboxes.get(storageKey) ?? createOutbox(locationId, storageKey);
  outboxes.set(storageKey, outbox);
  useEffect(() => void outbox.send(), [outbox]);
  return [useSyncExternalStore(outbox.subscribe, outbox.read), outbox];
}
