import { Filestore } from '@septet/apps/osi/src/filestore/index.ts';
import { decodeMessage, fileLayer, fileOptions } from '@septet/osi/file';
import { osirideLayer, osirideOptions } from '@septet/osi/osiride';
import { onTestFinished } from 'vitest';
import { drive, lowerLayers, primitive } from '../../../../../libs/protocols/osi/file/src/testing/pair.ts';
import { diskWork, scratchStore } from '../../filestore/testing/lab.ts';
import { FacilityDriver } from '../driver.ts';

const MAPPED = { 'P-RELEASE.request': 'RP', 'P-RELEASE.response': 'RPR', 'P-DISCONNECT.request': 'DP' };

/** Two facilities on real directories. With `plainBeta`, beta's is an ordinary ECMA-85 store under the same name. */
export function facilities({ plainBeta = false, ...options } = {}) {
  const lower = lowerLayers({ handOffEvery: 5 });
  const { sim } = lower;
  const { track, idle } = diskWork(sim);
  const hosts = {};
  for (const host of ['alpha', 'beta']) {
    const store = scratchStore();
    const isPlain = plainBeta && host === 'beta';
    const config = isPlain ? fileOptions.parse({ filestore: 'FTF' }) : osirideOptions.parse(options[host] ?? {});
    const real = isPlain ? new Filestore(store.directory, config) : new FacilityDriver(store.directory, config);
    onTestFinished(() => real.deactivate());
    const perform = (effect) => hosts[host].intercept?.(effect.effect ?? effect) ?? track(real.perform(effect));
    const placing = { config, over: `${host}/presentation`, driver: { perform } };
    hosts[host] = { ...store, node: sim.add(`${host}/osiride`, isPlain ? fileLayer : osirideLayer, placing) };
  }
  const user = sim.user('alpha/osiride');
  const fileUser = (() => {
    sim.add('alpha/file', fileLayer, { config: fileOptions.parse({}), over: 'alpha/presentation' });
    return sim.user('alpha/file');
  })();

  const give = (line, rest = {}) => {
    const [command, ...words] = line.split(' ');
    const keys = /send|receive/i.test(command)
      ? ['localFile', 'host', 'remoteFile', 'effect']
      : /delete/i.test(command)
        ? ['host', 'remoteFile']
        : ['transferIdentifier'];
    const parameters = Object.fromEntries(words.map((word, at) => [keys[at], word]));
    return user.connect({ name: 'FTF-COMMAND.request', command, user: 'anna', ...parameters, ...rest });
  };
  const lab = {
    ...lower,
    ...hosts,
    idle,
    give,
    /** Gives a command at alpha, lets all that follows from it happen, and returns its last answer. */
    async ftf(line, rest) {
      const connection = give(line, rest);
      await idle();
      return connection.received.at(-1);
    },
    code: async (line, rest) => (await lab.ftf(line, rest)).returnCode,
    /** The same for a transfer's own return code. */
    outcome: (line, rest) => lab.code(line, { wait: true, ...rest }),
    /** The messages that a host has sent since the last call. */
    messages: (host = 'alpha') =>
      lower
        .issued()
        .filter((sent) => sent.host === host)
        .flatMap(
          ({ name, transparentData }) => MAPPED[name] ?? (transparentData ? decodeMessage(transparentData).name : []),
        )
        .join(' '),
    /** Lets only so many DATA messages cross, from now on. */
    stallAfter(count) {
      let left = count;
      lower.mirror.intercept = (sent) => {
        const isData = sent.name === 'T-DATA.request' && /z\d{3}/.test(Buffer.from(sent.userData).toString('latin1'));
        if (isData) left--;
        return left < 0 && sent.name === 'T-DATA.request' ? [] : [sent];
      };
    },
    async cutConnection() {
      lower.mirror.intercept = undefined;
      const { caller, called } = lower.mirror.connections.at(-1);
      for (const end of [called, caller]) end.close();
      await idle();
    },
    /** An ECMA-85 Primary of any kind, calling beta's facility. */
    async foreignPrimary(...steps) {
      const connection = drive(fileUser.connect(primitive('CONNECT.request', { filestoreName: 'FTF' })));
      await idle();
      for (const [service, parameters] of steps) {
        connection.issue(`${service}.request`, parameters);
        await idle();
      }
      return connection.take();
    },
  };
  return lab;
}

/** Puts a file of records on a host, as a transfer would have left it. Each is a "z" and three digits, for `stallAfter`. */
export async function putRecords(host, name, count, attributes, password) {
  const config = fileOptions.parse({});
  const store = new Filestore(host.directory, config);
  const caller = { address: 'test' };
  const data = Array.from({ length: count }, (_, at) => Buffer.from(`z${String(at).padStart(3, '0')}`));
  const { file } = await store.perform({ kind: 'create', caller, name, password, attributes, clash: 'replace' });
  const request = { processingMode: 'write', lock: 'exclusive' };
  let { opening } = await store.perform({ kind: 'open', file, request });
  ({ opening } = await store.perform({ kind: 'write', opening, data }));
  await store.perform({ kind: 'commit', opening });
  await store.perform({ kind: 'close', opening, closing: 'forget' });
}
