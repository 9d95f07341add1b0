import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, ask } from '../api/client.js';
import { Button } from '../ui/button.js';
import { Page } from '../ui/page.js';
import { setParameters, useParameter } from '../ui/state.js';
import { Failure, Loading } from '../ui/states.js';
import { descriptionKey, readingOf, useChoices } from './choices.js';
import { Applying, Outcome } from './outcome.js';
import { Review } from './review.js';
import { readRun } from './runs.js';

export function ImportPage({ id }: { id: string }): ReactNode {
  const reading = readingOf(useChoices()[0]);
  const runId = useParameter('run');
  const run = useQuery({
    queryKey: ['import', runId],
    queryFn: runId ? () => readRun(runId) : skipToken,
    refetchInterval: ({ state }) => state.data?.status === 'running' && 250,
  });
  const reviewing = !runId || run.data?.status === 'failed' || run.data?.status === 'cancelled';
  const upload = useQuery({
    queryKey: descriptionKey(id, reading),
    queryFn: () =>
      ask(api.POST('/api/sheets/{sheet_id}/describe', { params: { path: { sheet_id: id } }, body: reading })),
    enabled: reviewing,
    staleTime: 'static',
    placeholderData: keepPreviousData,
  });

  if (run.data?.status === 'running') return <Applying run={run.data} lost={!!run.error} />;
  if (run.data?.result) return <Outcome run={run.data} result={run.data.result} />;
  if (reviewing && upload.data)
    return <Review upload={upload.data} outdated={upload.isPlaceholderData} failed={run.data} />;
  const { error, refetch } = reviewing ? upload : run;
  const startOver = upload.error && Object.keys(reading).length > 0 && (
    <Button onClick={() => setParameters({ choices: null })}>Start over</Button>
  );
  return (
    <Page title="Import" actions={startOver}>
      {error ? <Failure error={error} retry={refetch} /> : <Loading />}
    </Page>
  );
}
