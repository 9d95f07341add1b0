import { Problem } from '../../values/problem.js';
import type { Dialect, Migration } from '../database.data.js';
import { settleLocationTables, type OnUpgrade } from '../location-tables.js';
import { CORE_MIGRATIONS } from './core.js';

/** Runs those of the migrations that have not run, in order. */
export async function runMigrations(dialect: Dialect, migrations: Migration[]): Promise<void> {
  await dialect.alter(async (schema) => {
    await dialect.createTable(schema, 'migrations', (table) => {
      table.string('name', 100).primary();
    });
    const done: string[] = await schema('migrations').pluck('name');
    const unknown = done.find((name) => !migrations.some((migration) => migration.name === name));
    if (unknown) {
      throw new Problem(
        500,
        'newer_database',
        `A newer Pricebook has used this database (${unknown}). Upgrade this one.`,
      );
    }
    for (const migration of migrations.filter(({ name }) => !done.includes(name))) {
      await migration.up(schema, dialect);
      await schema('migrations').insert({ name: migration.name });
    }
  });
}

/** Brings the shared tables up to date, then every location's. */
export async function migrate(dialect: Dialect, featureMigrations: Migration[], onUpgrade?: OnUpgrade): Promise<void> {
  await runMigrations(dialect, [...CORE_MIGRATIONS, ...featureMigrations]);
  await settleLocationTables(dialect, onUpgrade);
}
