import type { ReactNode } from 'react';
import { BLANK } from '../../format/numbers.js';
import { Button } from '../../ui/button.js';
import { Dialog } from '../../ui/dialog.js';
import { nameOf, shown, textOf } from '../cells.js';
import type { Edits } from './edits.js';

export function CollisionDialog({ edits: { collision, settle } }: { edits: Edits }): ReactNode {
  if (!collision) return null;
  const { record, column, text, theirs } = collision;
  const value = (given: string): string => shown(given, column) || BLANK;
  return (
    <Dialog title="Someone else changed this first" onClose={() => settle('theirs')}>
      <div className="dialog-body stack">
        <p>
          {column.label} of <strong>{nameOf(record)}</strong> changed while you were editing it. Your value has not been
          saved.
        </p>
        <dl className="facts">
          <dt>It was</dt>
          <dd>{value(textOf(record, column.key))}</dd>
          <dt>Theirs</dt>
          <dd>{value(textOf(theirs, column.key))}</dd>
          <dt>Yours</dt>
          <dd>{value(text)}</dd>
        </dl>
      </div>
      <div className="dialog-foot">
        <Button onClick={() => settle('theirs')}>Keep theirs</Button>
        <Button kind="primary" onClick={() => settle('mine')}>
          Use mine
        </Button>
      </div>
    </Dialog>
  );
}
