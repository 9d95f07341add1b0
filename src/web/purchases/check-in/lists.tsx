import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Plus, RotateCw, Undo2 } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { api, ask, patience, type Schema } from '../../api/client.js';
import { useAction } from '../../api/queries.js';
import { counted, number } from '../../format/numbers.js';
import { clock } from '../../format/times.js';
import { nameOf } from '../../inventory/cells.js';
import { useHere } from '../../locations/here.js';
import { IconButton } from '../../ui/button.js';
import { SearchField, Segments } from '../../ui/fields.js';
import { Badge } from '../../ui/notice.js';
import { useSettled } from '../../ui/state.js';
import { Loaded, Loading } from '../../ui/states.js';
import { POLL_MS, useProgress } from '../purchases.js';
import type { Entry, Kept, Outbox } from './outbox.js';
import { isTakenBack, tallyOf } from './result.js';

type CheckIn = Schema<'CheckIn'>;

export type What = { code: string } | { record_id: string };
type Take = (label: string, what: What) => void;

const LISTED = 30;
const LISTS = [
  ['mine', 'My scans'],
  ['all', "Everyone's"],
  ['awaited', 'To come'],
] as const;

function Line(props: { name: string; note: string; figure: ReactNode; children?: ReactNode }): ReactNode {
  return (
    <li>
      <div className="grow">
        <p className="clip">{props.name}</p>
        <p className="muted small">{props.note}</p>
      </div>
      <strong className="figures">{props.figure}</strong>
      {props.children}
    </li>
  );
}

const amountOf = ({ quantity, damaged }: CheckIn): string =>
  `+${number(quantity)}${damaged ? `, ${number(damaged)} damaged` : ''}`;

function Mine({ kept, outbox }: { kept: Kept; outbox: Outbox }): ReactNode {
  if (!kept.entries.length) return <p className="card-body muted">What you scan is listed here.</p>;
  function line(entry: Entry): ReactNode {
    const { key, label, body, answer, failure, choices } = entry;
    const name = answer ? nameOf(answer.item) : label;
    if (failure) {
      return (
        <Line key={key} name={name} note={failure} figure={<Badge tone="danger">Not counted</Badge>}>
          {body.quantity && !choices && (
            <IconButton icon={RotateCw} label={`Send ${name} again`} onClick={() => outbox.resend(key)} />
          )}
        </Line>
      );
    }
    if (isTakenBack(kept, entry)) return <Line key={key} name={name} note="" figure={<Badge>Taken back</Badge>} />;
    return (
      <Line
        key={key}
        name={name}
        note={answer ? amountOf(answer) : ''}
        figure={answer ? tallyOf(answer.item) : <Badge>Waiting</Badge>}
      >
        <IconButton icon={Undo2} label={`Take back ${name}`} onClick={() => outbox.amend(key, { act: 'take_back' })} />
      </Line>
    );
  }
  return <ol className="recent-scans">{kept.entries.map(line)}</ol>;
}

function Everyones({ words }: { words: string }): ReactNode {
  const location_id = useHere().id;
  const scans = useProgress(location_id, words).data?.data;
  const takeBack = useAction((check_in_id: string) =>
    ask(
      api.DELETE('/api/purchases/{location_id}/check-ins/{check_in_id}', {
        params: { path: { location_id, check_in_id } },
      }),
    ),
  );
  if (!scans) return <Loading />;
  if (!scans.length) return <p className="card-body muted">{words ? 'No scan matches.' : 'Nobody has scanned yet.'}</p>;
  return (
    <ol className="recent-scans">
      {scans.map((scan) => (
        <Line
          key={scan.id}
          name={nameOf(scan.item)}
          note={`${amountOf(scan)} · ${scan.actor} · ${clock(scan.created_at)}`}
          figure={tallyOf(scan.item)}
        >
          <IconButton icon={Undo2} label={`Take back ${nameOf(scan.item)}`} onClick={() => takeBack.mutate(scan.id)} />
        </Line>
      ))}
    </ol>
  );
}

/** Also the way to check in what has no barcode, so a search finds complete items too. */
function Awaited({ words, take }: { words: string; take: Take }): ReactNode {
  const location_id = useHere().id;
  const params = {
    path: { location_id },
    query: { show: words ? 'all' : 'awaited', query: words, limit: LISTED },
  } as const;
  const items = useQuery({
    queryKey: [location_id, 'check-in', 'awaited', words],
    queryFn: () => ask(api.GET('/api/purchases/{location_id}/items', { params, signal: patience() })),
    refetchInterval: POLL_MS * 2,
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={items}>
      {({ data, total }) => (
        <ol className="recent-scans">
          {data.map(({ record_id, ...item }, index) => (
            <Line
              key={record_id ?? index}
              name={nameOf(item)}
              note={item.barcode ?? item.sku ?? 'No code'}
              figure={tallyOf({ ...item, record_id })}
            >
              {record_id && (
                <IconButton
                  icon={Plus}
                  label={`Check in ${nameOf(item)}`}
                  onClick={() => take(nameOf(item), { record_id })}
                />
              )}
            </Line>
          ))}
          {total === 0 && <li className="muted">{words ? 'No item matches.' : 'Everything has come.'}</li>}
          {total > data.length && <li className="muted">And {counted(total - data.length, 'other')}.</li>}
        </ol>
      )}
    </Loaded>
  );
}

export function Lists({ kept, outbox, take }: { kept: Kept; outbox: Outbox; take: Take }): ReactNode {
  const [list, setList] = useState<(typeof LISTS)[number][0]>('mine');
  const [typed, setTyped] = useState('');
  const words = useSettled(typed.trim(), 200);

  /** A scanner types wherever the cursor is, and its scan must not end as a search. */
  function onKeyDown({ key, currentTarget: input }: KeyboardEvent<HTMLInputElement>): void {
    const code = key === 'Enter' && /\d{8,}$/.exec(input.value)?.[0];
    if (!code) return;
    setTyped('');
    input.blur();
    take(code, { code });
  }
  return (
    <section className="card scan-lists" aria-label="Scans">
      <div className="card-head">
        <div className="stack tight">
          <div>
            <Segments label="Which list" value={list} choices={LISTS} onChange={setList} />
          </div>
          {list !== 'mine' && (
            <SearchField label="Find an item" value={typed} onChange={setTyped} onKeyDown={onKeyDown} />
          )}
        </div>
      </div>
      {list === 'mine' && <Mine {...{ kept, outbox }} />}
      {list === 'all' && <Everyones words={words} />}
      {list === 'awaited' && <Awaited {...{ words, take }} />}
    </section>
  );
}
