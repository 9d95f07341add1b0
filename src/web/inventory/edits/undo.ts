// Ctrl+Z takes back this screen's own changesets, last first. Redoing one undoes its undo.
import { useEffect, useEffectEvent, useRef } from 'react';
import { isRefusal } from '../../api/client.js';
import { undoChangeset, undoFailure } from '../../history/undo-button.js';
import { toast, toastFailure, toastNotice } from '../../ui/toasts.js';
import { refreshPages } from '../records.js';

interface Step {
  changesetId: string;
  /** Follows "Undid": "the paste into 12 cells". */
  what: string;
}

/** Notes a changeset for Ctrl+Z. A message, and any `note` of a surprise, show with a button that does the same. */
export type Remember = (changesetId: string | null, what: string, message?: string, note?: string | null) => void;

/** `inTurn` runs work after the edits that are on their way. */
export function useUndo(locationId: string, inTurn: (work: () => Promise<void>) => void): Remember {
  const steps = useRef({ done: [] as Step[], undone: [] as Step[] });

  async function reverse(way: 'undo' | 'redo', chosen?: Step): Promise<void> {
    const { done, undone } = steps.current;
    const [from, to] = way === 'undo' ? [done, undone] : [undone, done];
    const step = chosen ?? from.at(-1);
    if (!step || !from.includes(step)) return toast(`There is nothing to ${way} here.`);
    try {
      step.changesetId = (await undoChangeset(locationId, step.changesetId, 'refuse')).id;
      to.push(step);
      await refreshPages(locationId);
      toast(`${way === 'undo' ? 'Undid' : 'Redid'} ${step.what}.`);
    } catch (error) {
      toastFailure(undoFailure(error));
      if (!isRefusal(error, 409)) return;
    }
    from.splice(from.indexOf(step), 1);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    const typing = (event.target as Element).matches('input:not([type=checkbox]), textarea');
    if (typing || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    if (!event.repeat) inTurn(() => reverse(key === 'y' || event.shiftKey ? 'redo' : 'undo'));
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);

  return (changesetId, what, message, note) => {
    if (!changesetId) return void (message && toast('Nothing needed changing.'));
    const step = { changesetId, what };
    steps.current.done.push(step);
    steps.current.undone.length = 0;
    const action = { label: 'Undo', run: () => inTurn(() => reverse('undo', step)) };
    if (note) toastNotice(message ? `${message} ${note}` : note, action);
    else if (message) toast(message, action);
  };
}
