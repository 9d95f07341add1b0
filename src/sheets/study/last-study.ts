// A file is studied when it is uploaded, and as a rule the same thread imports it a moment later.
import { choicesSchema, type Choices } from '../plan.data.js';
import type { Workbook } from '../read/read.data.js';
import type { Template } from '../templates/templates.data.js';
import type { WorkbookStudy } from './workbook.js';

const CHOICES = choicesSchema.keyof().options;

let last: { terms: string; study: WorkbookStudy } | null = null;

/** All that a study depends on. Null where sheets are named: a description then studies more of them than an import. */
function termsOf({ identity }: Workbook, choices: Choices, templates: Template[]): string | null {
  if (!identity || choices.sheet !== undefined || Array.isArray(choices.tables)) return null;
  return JSON.stringify([identity, Object.fromEntries(CHOICES.map((name) => [name, choices[name]])), templates]);
}

export function leaveStudy(workbook: Workbook, choices: Choices, templates: Template[], study: WorkbookStudy): void {
  const terms = termsOf(workbook, choices, templates);
  last = terms === null ? null : { terms, study };
}

/** The study that was left on the same terms. It is given out once, because an import writes on its plans. */
export function takeStudy(workbook: Workbook, choices: Choices, templates: Template[]): WorkbookStudy | null {
  const study = last?.terms === termsOf(workbook, choices, templates) ? last.study : null;
  last = null;
  return study;
}
