import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Plus, RotateCw, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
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
import { Loaded } from '../../ui/states.js';
import { POLL_MS } from '../purchases.js';
import type { Entry, Kept, Outbox } from './outbox.js';
import { isTakenBack, tallyOf } from './result.js';

type CheckIn = Schema<'CheckIn'>;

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

function Everyones({ scans }: { scans: CheckIn[] }): ReactNode {
  const location_id = useHere().id;
  const takeBack = useAction((check_in_id: string) =>
    ask(
      api.DELETE('/api/purchases/{location_id}/check-ins/{check_in_id}', {
        params: { path: { location_id, check_in_id } },
      }),
    ),
  );
  if (!scans.length) return <p className="card-body muted">Nobody has scanned yet.</p>;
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
function Awaited({ onChoose }: { onChoose: (name: string, record_id: string) => void }): ReactNode {
  const location_id = useHere().id;
  const [typed, setTyped] = useState('');
  const words = useSettled(typed.trim(), 200);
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
    <>
      <div className="card-body awaited-search">
        <SearchField label="Find an item by name" value={typed} onChange={setTyped} />
      </div>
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
                    onClick={() => onChoose(nameOf(item), record_id)}
                  />
                )}
              </Line>
            ))}
            {total === 0 && <li className="muted">{words ? 'No item matches.' : 'Everything has come.'}</li>}
            {total > data.length && <li className="muted">And {counted(total - data.length, 'other')}.</li>}
          </ol>
        )}
      </Loaded>
    </>
  );
}

interface Props {
  kept: Kept;
  outbox: Outbox;
  scans: CheckIn[];
  onChoose: (name: string, record_id: string) => void;
}

export function Lists({ kept, outbox, scans, onChoose }: Props): ReactNode {
  const [list, setList] = useState<(typeof LISTS)[number][0]>('mine');
  return (
    <section className="card" aria-label="Scans">
      <div className="card-head">
        <div>
          <Segments label="Which list" value={list} choices={LISTS} onChange={setList} />
        </div>
      </div>
      {list === 'mine' && <Mine {...{ kept, outbox }} />}
      {list === 'all' && <Everyones scans={scans} />}
      {list === 'awaited' && <Awaited onChoose={onChoose} />}
    </section>
  );
}
