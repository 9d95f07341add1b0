import type { ReactNode } from 'react';
import { counted, money, number } from '../../format/numbers.js';
import { Button } from '../../ui/button.js';
import { Dialog } from '../../ui/dialog.js';
import { Table } from '../../ui/table.js';
import type { Doubt } from './checks.js';

const LISTED = 8;

export interface Question {
  doubts: Doubt[];
  /** How many there are, where only some are listed. */
  count?: number;
  /** Saves after all: as typed, or with the one doubted value corrected. */
  confirm: (meant?: string) => void;
}

/** No button has the focus, so that someone who types on without looking answers nothing. */
export function DoubtDialog({ question, onClose }: { question: Question; onClose: () => void }): ReactNode {
  const { doubts, count = doubts.length, confirm } = question;
  const sole = count === 1 ? doubts[0] : undefined;
  const answer = (meant?: string) => () => {
    onClose();
    confirm(meant);
  };
  return (
    <Dialog
      title={sole ? `Is ${sole.typed} right?` : `Are these ${counted(count, 'value')} right?`}
      className={sole ? '' : 'wide'}
      forReading
      onClose={onClose}
    >
      <div className="dialog-body stack question" tabIndex={0}>
        {sole ? (
          <p>
            {sole.label} of <strong>{sole.name}</strong> would go from {sole.was} to {sole.typed}. Nothing is saved yet.
          </p>
        ) : (
          <>
            <p>They replace a code, or are far from what is there now. Nothing is saved yet.</p>
            <div className="card">
              <Table
                label="Values to check"
                rows={doubts.slice(0, LISTED)}
                columns={[
                  { head: 'Item', kind: 'main', cell: ({ name }) => name },
                  { head: 'Column', cell: ({ label }) => label },
                  { head: 'Now', kind: 'number', cell: ({ was }) => was },
                  { head: 'New', kind: 'number', cell: ({ typed }) => typed },
                ]}
              />
            </div>
            {count > Math.min(LISTED, doubts.length) && (
              <p className="muted">And {number(count - Math.min(LISTED, doubts.length))} more.</p>
            )}
          </>
        )}
      </div>
      <div className="dialog-foot">
        <Button kind={sole?.meant ? undefined : 'primary'} onClick={onClose}>
          Don’t save
        </Button>
        <Button onClick={answer()}>{sole ? `Yes, ${sole.typed}` : 'Yes, save them all'}</Button>
        {sole?.meant && (
          <Button kind="primary" onClick={answer(sole.meant)}>
            I meant {money(sole.meant)}
          </Button>
        )}
      </div>
    </Dialog>
  );
}
