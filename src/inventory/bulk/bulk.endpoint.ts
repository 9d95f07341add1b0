import type { Committed } from '../../database/commit.js';
import type { Database } from '../../database/database.data.js';
import { OFFICE } from '../../http/actor.js';
import { route, type Call } from '../../http/route.js';
import { presenterFor } from '../present.js';
import { BulkOutcome, ChangedRecords, RecordChanges, StoreCodesRequest } from './bulk.data.js';
import { changeRecords } from './change-many.js';
import { giveStoreCodes } from './store-codes.js';

const all = { path: '/api/inventory/{location_id}', tag: 'Records', roles: OFFICE };

export class BulkEndpoint {
  constructor(private readonly db: Database) {}

  @route({
    ...all,
    method: 'patch',
    operationId: 'changeRecords',
    summary: 'Change several records as one changeset',
    description: 'All of the changes are made, or none. A refusal names the change by its place in the list.',
    body: RecordChanges,
    response: ChangedRecords,
    errors: {
      409: 'Another record has one of the barcodes.',
      412: 'A record has changed since its `revision`. `record` has it as it now is.',
      422: 'A column is read-only.',
    },
  })
  async change(call: Call<{ body: RecordChanges }>): Promise<ChangedRecords> {
    const { location, actor, body } = call;
    const committed = await changeRecords(this.db, location.id, actor, body.changes);
    return { ...this.outcome(call, committed), data: committed.result.map(presenterFor(this.db.ids, location, actor)) };
  }

  @route({
    ...all,
    method: 'post',
    path: `${all.path}/store-codes`,
    operationId: 'giveStoreCodes',
    summary: 'Give every record without a barcode one of our own',
    description: 'Each is a UPC-A that starts with 4, and is used once in the installation. Later imports keep it.',
    body: StoreCodesRequest,
    response: BulkOutcome,
  })
  async storeCodes(call: Call<{ body: StoreCodesRequest }>): Promise<BulkOutcome> {
    const { location, actor, body } = call;
    const ids = body.record_ids?.map((id) => this.db.ids.decode('record', id, location.id));
    return this.outcome(call, await giveStoreCodes(this.db, location.id, actor, ids));
  }

  private outcome({ location }: Call, { revision, counts }: Committed<unknown>): BulkOutcome {
    return {
      changeset_id: revision === null ? null : this.db.ids.encode('changeset', revision, location.id),
      updated: counts.updated,
    };
  }
}
