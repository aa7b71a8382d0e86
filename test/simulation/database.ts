import { DatabaseSync } from '@photostructure/sqlite';
import { Kysely, SqliteDialect } from 'kysely';
import { migrate } from '../../src/store/migrate.js';

const NOTHING_DONE = { changes: 0, lastInsertRowid: 0 };
const WRITTEN_TABLE = /^\s*(?:insert into|update|delete from) "?(\w+)/;

/**
 * One SQLite database for all the seeds of a process, since migrating it and preparing its statements cost more than
 * running them. Each seed runs inside a transaction that is rolled back, and the desk's own transactions are savepoints.
 */
class SharedDatabase {
  connection = new DatabaseSync(':memory:');
  statements = new Map();
  /** For each table, the stored answers of the queries that name it. Most polls ask again what has not changed. */
  answers = new Map();
  /** The tables that the open transaction has written. Its savepoint is made at its first write. */
  written = undefined;

  async migrate() {
    const database = { prepare: (text) => this.prepared(text) };
    await migrate(new Kysely({ dialect: new SqliteDialect({ database }) }), 'sqlite');
    for (const { name } of this.connection.prepare("select name from sqlite_master where type = 'table'").all())
      this.answers.set(name, []);
    this.connection.exec('begin');
    return this;
  }

  /** A statement in the shape that Kysely expects. */
  prepared(text) {
    const statement = this.connection.prepare(text);
    const calling = (method) => (parameters) => statement[method](...parameters.map((value) => value ?? null));
    return { statement, reader: statement.columns().length > 0, all: calling('all'), run: calling('run') };
  }

  prepare(text) {
    if (!this.statements.has(text)) this.statements.set(text, this.control(text) ?? this.statement(text));
    return this.statements.get(text);
  }

  close() {
    this.connection.exec('rollback; begin');
    this.written = undefined;
    for (const table of this.answers.keys()) this.forget(table);
  }

  /** Takes a backup, and returns the function that restores it. */
  backUp() {
    this.connection.exec('savepoint backup');
    return () => {
      this.connection.exec('rollback to backup');
      for (const table of this.answers.keys()) this.forget(table);
    };
  }

  control(text) {
    // A database in memory has no log to empty, and SQLite refuses to try inside a transaction.
    if (text.startsWith('pragma wal_checkpoint')) return { reader: false, run: () => NOTHING_DONE };
    if (!['begin', 'commit', 'rollback'].includes(text)) return undefined;
    const run = () => {
      const { written } = this;
      this.written = text === 'begin' ? new Set() : undefined;
      if (!written?.size) return NOTHING_DONE;
      this.connection.exec(text === 'commit' ? 'release work' : 'rollback to work; release work');
      if (text === 'rollback') for (const table of written) this.forget(table);
      return NOTHING_DONE;
    };
    return { reader: false, run };
  }

  statement(text) {
    const prepared = this.prepared(text);
    const [, table] = WRITTEN_TABLE.exec(text) ?? [];
    if (!table) return this.query(text, prepared);
    const writing = (method) => (parameters) => {
      if (this.written?.size === 0) this.connection.exec('savepoint work');
      this.written?.add(table);
      const result = prepared[method](parameters);
      if (result.changes !== 0 && result.length !== 0) this.forget(table);
      return result;
    };
    return { reader: prepared.reader, all: writing('all'), run: writing('run') };
  }

  query(text, prepared) {
    if (!prepared.reader || /\b(?:insert into|update "|delete from)/.test(text))
      throw new Error(`The simulation cannot tell which table this changes: ${text}`);
    const answers = new Map();
    const tables = [...this.answers].filter(([table]) => text.includes(table));
    // The driver makes an array much faster than an object, and the rows are copied out of the store anyway.
    prepared.statement.setReturnArrays(true);
    const names = prepared.statement.columns().map(({ name }) => name);
    const toRow = new Function(
      'cells',
      `return { ${names.map((name, index) => `${JSON.stringify(name)}: cells[${index}]`)} }`,
    );
    const all = (parameters) => {
      const key = JSON.stringify(parameters);
      if (answers.size === 0) for (const [, stored] of tables) stored.push(answers);
      if (!answers.has(key)) answers.set(key, prepared.all(parameters));
      return answers.get(key).map(toRow);
    };
    return { reader: true, all };
  }

  forget(table) {
    for (const answers of this.answers.get(table).splice(0)) answers.clear();
  }
}

let shared;

/** An empty store, for one seed at a time. Destroying its `db` empties it again. */
export async function emptyStore() {
  shared ??= await new SharedDatabase().migrate();
  const db = new Kysely({ dialect: new SqliteDialect({ database: shared }) });
  // As with the file beside a real database, a restore shows only if the marker has moved since the backup.
  let [moves, isRestored] = [0, false];
  const advance = async () => {
    moves++;
    isRestored = false;
  };
  const restoreMarker = { wasRestored: async () => isRestored, settle: advance, advance };
  function backUp() {
    const [restore, movesThen] = [shared.backUp(), moves];
    return () => {
      restore();
      isRestored = moves !== movesThen;
    };
  }
  return { db, engine: 'sqlite', url: 'file::memory:', restoreMarker, backUp };
}
