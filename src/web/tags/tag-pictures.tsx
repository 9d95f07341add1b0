import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, ask, type Schema } from '../api/client.js';
import { useSettled } from '../ui/state.js';
import { pictureUrl, type PrintRequest } from './printing.js';
import './tags.css';

/** The last answer stays on show until the next has come, and is `outdated` meanwhile. */
type Preview = UseQueryResult<Schema<'TagPreview'>> & { outdated: boolean };

export function useTagPreview(location_id: string, request: PrintRequest): Preview {
  const body = useSettled(request, 150);
  const query = useQuery({
    queryKey: [location_id, 'tags', body],
    queryFn: ({ signal }) =>
      ask(api.POST('/api/labels/{location_id}/preview', { params: { path: { location_id } }, body, signal })),
    placeholderData: keepPreviousData,
  });
  return { ...query, outdated: query.isPlaceholderData || JSON.stringify(body) !== JSON.stringify(request) };
}

export function TagPictures({ previews }: { previews: Schema<'TagPreview'>['previews'] }): ReactNode {
  return (
    <ul className="tag-pictures">
      {previews.map(({ svg, copies }, index) => (
        <li key={index}>
          <img alt={`Tag ${index + 1}`} src={pictureUrl(svg)} />
          {copies > 1 && <span className="badge">× {copies}</span>}
        </li>
      ))}
    </ul>
  );
}
