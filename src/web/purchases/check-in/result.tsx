import { CircleX, LoaderCircle, PackageX, Pencil, ScanBarcode, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, money, number } from '../../format/numbers.js';
import { nameOf } from '../../inventory/cells.js';
import { Button } from '../../ui/button.js';
import { Badge, type Tone } from '../../ui/notice.js';
import type { Standing } from '../purchases.js';
import type { Entry, Kept, Outbox } from './outbox.js';

export const tallyOf = ({ received, expected }: Standing): string =>
  expected ? `${number(received)} of ${number(expected)}` : `${number(received)} extra`;

function verdictOf({ received, expected }: Standing): [Tone, string] {
  if (!expected) return ['warning', 'Not on the manifest. Counted all the same'];
  if (received > expected) return ['warning', `${number(received - expected)} more than stated`];
  return received === expected ? ['good', 'All here'] : ['plain', `${number(expected - received)} to come`];
}

/** Also while that is still to be sent. */
export const isTakenBack = ({ steps }: Kept, { key, takenBack }: Entry): boolean =>
  !!takenBack || steps.some((step) => step.key === key && step.act === 'take_back');

const isWaiting = ({ answer, failure }: Entry): boolean => !answer && !failure;

function damagedIn({ steps }: Kept, { key, answer }: Entry): number {
  const due = steps.findLast((step) => step.key === key && step.act === 'damage');
  return due?.act === 'damage' ? due.damaged : (answer?.damaged ?? 0);
}

function Shown({ entry, kept }: { entry: Entry; kept: Kept }): ReactNode {
  const { answer, failure, choices, label } = entry;
  const code = <p className="scan-code figures">{label}</p>;
  if (choices) return <p className="scan-note">Several items share {label}. Which is it?</p>;
  if (failure) {
    return (
      <>
        <CircleX />
        <p className="scan-verdict">Not counted</p>
        <p className="scan-note">{failure}</p>
        {code}
      </>
    );
  }
  const back = isTakenBack(kept, entry);
  if (!answer || (back && !entry.takenBack)) {
    return (
      <>
        <LoaderCircle className="spin" />
        {back && <p className="scan-verdict">Taken back</p>}
        {kept.offline && (
          <p className="scan-note">
            No connection. Scan on: {counted(kept.entries.filter(isWaiting).length, 'scan is', 'scans are')} kept here,
            and will be sent.
          </p>
        )}
        {code}
      </>
    );
  }
  const { item } = answer;
  const [tone, verdict] = verdictOf(item);
  const damaged = item.damaged - answer.damaged + damagedIn(kept, entry);
  return (
    <>
      <p className="scan-price">{tallyOf(item)}</p>
      <h2>{nameOf(item)}</h2>
      <p className="row wrap">
        {back ? <Badge tone="info">Taken back</Badge> : <Badge tone={tone}>{verdict}</Badge>}
        {!back && answer.quantity !== 1 && <Badge tone="info">+{number(answer.quantity)}</Badge>}
        {item.price !== null && <Badge>{money(item.price)}</Badge>}
        {damaged > 0 && <Badge tone="danger">{number(damaged)} damaged</Badge>}
      </p>
    </>
  );
}

interface Props {
  /** Undefined before the first scan, and while the next is being typed. */
  entry: Entry | undefined;
  kept: Kept;
  outbox: Outbox;
  /** Left out where this person may not add a record. */
  onDescribe?: (code: string) => void;
}

export function Result({ entry, kept, outbox, onDescribe }: Props): ReactNode {
  const live = entry && !entry.failure && !isTakenBack(kept, entry) ? entry : undefined;
  const damaged = live ? damagedIn(kept, live) : 0;
  const units = live?.answer?.quantity ?? Number(live?.body.quantity ?? 1);
  const unknown = live?.answer?.item.record_id === null && live.answer.code;
  return (
    <section
      className="scan-result check-in-result"
      data-state={entry?.failure && !entry.choices ? 'failed' : undefined}
      data-tone={live?.answer && verdictOf(live.answer.item)[0]}
      aria-label="Result"
    >
      <div role="status">
        {entry ? (
          <Shown {...{ entry, kept }} />
        ) : (
          <>
            <ScanBarcode />
            <p className="muted">Scan each unit. For several, enter the quantity first</p>
          </>
        )}
      </div>
      <p className="row wrap">
        {entry?.choices?.map((item) => (
          <Button
            key={item.id}
            onClick={() => outbox.scan(nameOf(item), { quantity: entry.body.quantity, record_id: item.id })}
          >
            {nameOf(item)}
          </Button>
        ))}
        {live && (
          <>
            <Button icon={Undo2} onClick={() => outbox.amend(live.key, { act: 'take_back' })}>
              Take back
            </Button>
            <Button
              icon={PackageX}
              onClick={() =>
                outbox.amend(live.key, { act: 'damage', damaged: damaged < units ? Math.min(damaged + 1, units) : 0 })
              }
            >
              {damaged >= units ? 'Not damaged' : units > 1 ? 'One is damaged' : 'Damaged'}
            </Button>
          </>
        )}
        {unknown && onDescribe && (
          <Button icon={Pencil} onClick={() => onDescribe(unknown)}>
            Describe it
          </Button>
        )}
      </p>
    </section>
  );
}
