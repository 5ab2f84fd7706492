import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failureIn, fileLayer, fileOptions, naming, PLAIN_FILE } from '@septet/osi/file';
import { onTestFinished } from 'vitest';
import { drive, lowerLayers, primitive } from '../../../../../libs/protocols/osi/file/src/testing/pair.ts';
import { Filestore } from '../index.ts';

/** A directory that lasts for one test: in memory if possible, where a sync takes no time. */
export function scratchStore() {
  const directory = mkdtempSync(join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'septet-store-'));
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  const path = (...names) => join(directory, ...names);
  const hidden = (part) => (existsSync(path('.septet-store', part)) ? readdirSync(path('.septet-store', part)) : []);
  return {
    directory,
    path,
    hidden,
    put: (name, content) => writeFileSync(path(name), content),
    get: (name) => (existsSync(path(name)) ? readFileSync(path(name), 'latin1') : undefined),
    /** The locks, contexts and unfinished files. */
    leftovers: () => ['locks', 'contexts', 'partial'].flatMap(hidden),
  };
}

/** Lets real disk work go on beside the virtual clock. */
export function diskWork(sim) {
  const pending = new Set();
  return {
    track(work) {
      const tracked = work.finally(() => pending.delete(tracked));
      pending.add(tracked);
      return tracked;
    },
    /** Runs until nothing more happens without time passing, or until the condition holds. */
    async idle(condition = () => false) {
      do {
        await Promise.race([...pending].concat(pending.size > 0 ? [] : [undefined]));
        await new Promise((resolve) => setImmediate(resolve));
        sim.settle();
      } while (pending.size > 0 && !condition());
    },
  };
}

/** Beta serves a real directory. Two replicas take its effects in turn, as if it were handed off after each. */
export function storeLab(options = {}) {
  const lower = lowerLayers({ handOffEvery: 5, presentation: options.presentation });
  const { sim } = lower;
  const { track, idle } = diskWork(sim);
  const store = scratchStore();
  const config = fileOptions.parse(options.beta ?? {});
  const replicas = [0, 1].map(() => new Filestore(store.directory, config));
  onTestFinished(() => Promise.all(replicas.map((replica) => replica.deactivate())).then(() => undefined));
  const lab = { ...lower, ...store, idle, effects: [], intercept: (_effect) => undefined };
  const perform = (effect) => lab.intercept(effect) ?? track(replicas[lab.effects.push(effect) % 2].perform(effect));
  sim.add('alpha/file', fileLayer, { config: fileOptions.parse({}), over: 'alpha/presentation' });
  const beta = sim.add('beta/file', fileLayer, { config, over: 'beta/presentation', driver: { perform } });
  const user = sim.user('alpha/file');

  async function connect(request = {}) {
    const connection = drive(user.connect(primitive('CONNECT.request', request)));
    await idle();
    const primary = {
      connection,
      accepted: connection.take()[0],
      /** Issues a primitive, and gives all that comes of it. */
      async tell(name, parameters) {
        connection.issue(name, parameters);
        await idle();
        return connection.take();
      },
      ask: async (service, parameters) => (await primary.tell(`${service}.request`, parameters))[0],
      /** The reason in the confirm: 0 for plain success. */
      reason: async (service, parameters) => (await primary.ask(service, parameters)).diagnostics[0]?.reason ?? 0,
      async must(service, parameters) {
        const confirm = await primary.ask(service, parameters);
        if (!confirm.name.endsWith('confirm') || failureIn(confirm.diagnostics ?? []))
          throw new Error(JSON.stringify(confirm));
        return confirm;
      },
      /** Creates a file, or selects it if no attributes are given, and begins to write it. */
      async beginWriting(name, attributes, { open, ...rest } = {}) {
        if (attributes)
          await primary.must('CREATE-FILE', {
            fileName: undefined,
            ...naming(name),
            attributes,
            clashOption: 'replace',
            ...rest,
          });
        else await primary.must('SELECT-FILE', { ...naming(name), ...rest });
        const opened = await primary.must('OPEN-FILE', { processingMode: 'write', ...open });
        await primary.must('BEGIN-DATA');
        return opened;
      },
      async send(...records) {
        for (const record of records) connection.issue('DATA.request', { fileData: Buffer.from(record, 'latin1') });
        await idle();
      },
      async finish() {
        for (const service of ['END-DATA', 'CLOSE-FILE', 'RELEASE-FILE']) await primary.must(service);
      },
      async write(name, records, attributes = PLAIN_FILE, options = {}) {
        await primary.beginWriting(name, attributes, options);
        await primary.send(...records);
        await primary.finish();
      },
      async read(name, { open, ...rest } = {}) {
        await primary.must('SELECT-FILE', { ...naming(name), ...rest });
        await primary.must('OPEN-FILE', open);
        const records = dataIn(await primary.tell('BEGIN-DATA.request'));
        await primary.tell('END-DATA.response');
        for (const service of ['CLOSE-FILE', 'RELEASE-FILE']) await primary.must(service);
        return records;
      },
      /** Answers the store's AT, and gives its reason with the detail from CLR. */
      async aborted() {
        const { diagnostic } = connection.take().find(({ name }) => name === 'F-ABORT-DATA.indication');
        await primary.tell('ABORT-DATA.response');
        const { diagnostics } = await primary.must('CLOSE-FILE');
        await primary.must('RELEASE-FILE');
        return [diagnostic.reason, diagnostics[0]?.supplements[0].text];
      },
    };
    return primary;
  }
  return Object.assign(lab, { beta, connect });
}

export function dataIn(primitives) {
  return primitives.flatMap(({ fileData }) => (fileData ? Buffer.from(fileData).toString('latin1') : []));
}

export const records = (dataType, record, rest = {}) => ({
  global: { structure: 'flat', dataType },
  record: { sizeType: 'fixed', sequence: 'byPosition', directAccess: 'none', ...record },
  fields: [],
  ...rest,
});
