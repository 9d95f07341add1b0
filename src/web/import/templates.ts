import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, ask, type Schema } from '../api/client.js';

export type Template = Schema<'Template'>;
export type NewTemplate = Schema<'NewTemplate'>;

export function useTemplates(): UseQueryResult<Template[]> {
  return useQuery({ queryKey: ['templates'], queryFn: async () => (await ask(api.GET('/api/templates'))).data });
}
