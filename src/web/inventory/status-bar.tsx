import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { useHere } from '../locations/here.js';
import { useSettled } from '../ui/state.js';

const CONNECTIONS = {
  connecting: { label: 'Connecting', tone: 'plain' },
  live: { label: 'Live', tone: 'good' },
  lost: { label: 'Not connected', tone: 'warning' },
};
const EDITING_KEYS = [
  ['Enter', 'edit'],
  ['Shift Enter', 'open'],
  ['Space', 'select'],
  ['Ctrl D', 'fill down'],
  ['Ctrl Z', 'undo'],
];
const READING_KEYS = [
  ['Enter', 'open'],
  ['Space', 'select'],
];

export function StatusBar({ saving, children }: { saving: boolean; children: ReactNode }): ReactNode {
  const { connection, editable } = useHere();
  const { label, tone } = CONNECTIONS[connection];
  const long = useSettled(saving, 1000) && saving;
  return (
    <div className="status-bar">
      <span className="grow figures" role="status">
        {long ? (
          <strong className="row">
            <LoaderCircle className="spin" /> Still saving…
          </strong>
        ) : (
          children
        )}
      </span>
      {(editable ? EDITING_KEYS : READING_KEYS).map(([keys, does]) => (
        <span key={does} className="wide-only">
          <kbd>{keys}</kbd> {does}
        </span>
      ))}
      <span className="connection" data-tone={tone}>
        {saving ? 'Saving' : label}
      </span>
    </div>
  );
}
