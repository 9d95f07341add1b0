import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.js';
import { describeFilter, setFilters, type Filter, type Subject } from './filters.js';

interface Props {
  filters: Filter[];
  subjects: Subject[];
  onEdit: (key: string) => void;
}

export function FilterChips({ filters, subjects, onEdit }: Props): ReactNode {
  if (!filters.length) return null;
  return (
    <div className="inventory-tools wrap" role="group" aria-label="Filters">
      {filters.map((filter, at) => {
        const subject = subjects.find(({ key }) => key === filter.column) as Subject;
        return (
          <span key={at} className="filter-chip">
            <button type="button" className="clip" onClick={() => onEdit(subject.key)}>
              {describeFilter(filter, subject)}
            </button>
            <button
              type="button"
              aria-label={`Remove the filter on ${subject.label}`}
              onClick={() => setFilters(filters.toSpliced(at, 1))}
            >
              <X />
            </button>
          </span>
        );
      })}
      {filters.length > 1 && (
        <Button kind="quiet" onClick={() => setFilters([])}>
          Remove all
        </Button>
      )}
    </div>
  );
}
