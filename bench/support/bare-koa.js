// The baseline of a rate. A GET is answered with a constant. A POST is stored in a synced SQLite transaction of its own.
import { json } from 'node:stream/consumers';
import Koa from 'koa';
import { openSqliteFile } from '../../dist/database/sqlite/driver.js';

const db = openSqliteFile(process.argv[2]);
db.exec('pragma journal_mode = WAL; pragma synchronous = FULL');
db.exec('create table sales (id integer primary key, code text, quantity integer)');
const insert = db.prepare('insert into sales (code, quantity) values (?, ?)');
const sell = db.transaction((lines) => lines.forEach(({ code, quantity }) => insert.run(code, quantity)));

async function store(ctx) {
  sell((await json(ctx.req)).lines);
  ctx.body = { total: '34.26' };
}

new Koa()
  .use((ctx) => (ctx.method === 'POST' ? store(ctx) : void (ctx.body = { price: '11.42' })))
  .listen(0, '127.0.0.1', function () {
    console.log(this.address().port);
  });
