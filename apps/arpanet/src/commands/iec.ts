import { Failure, LineEditor, printLine } from '@septet/command';
import { printable } from '@septet/core';
import { iecService, type IecPrimitive } from '@septet/primitives/iec';
import type { Registry } from '@septet/registry';
import { runSession } from './session.ts';

const endingOf = (explanation: string, site: string): Failure =>
  new Failure(printable(explanation) || `The site ${site} has gone down. See "septet status".`);

/** Attaches this process's terminal, or its pipes, to a site. */
export function login(registry: Registry, site: string, user = ''): Promise<void> {
  let teletype: LineEditor | undefined;
  return runSession<IecPrimitive>(registry, {
    at: { layer: 'iec', host: site, example: 'rsexec' },
    service: iecService,
    opening: () => ({ name: 'IEC-LOGIN.request', user, quiet: false }),
    tidy: () => teletype?.close(),
    async work(connection, host) {
      teletype = new LineEditor();
      const lines = teletype[Symbol.asyncIterator]();
      let failures = 0;
      for await (const primitive of connection) {
        if (primitive.name === 'IEC-LINE.indication') await teletype.print(primitive.text);
        else if (primitive.name === 'IEC-READY.indication') {
          if (primitive.failure !== undefined) {
            failures++;
            await teletype.print(`? ${primitive.failure}`);
          }
          void lines
            .next()
            .then(({ done, value }) => connection.send({ name: 'IEC-LINE.request', text: done ? '@LOGOUT' : value }));
        } else if (primitive.name === 'IEC-LOGOUT.indication') {
          if (!primitive.orderly) throw endingOf(primitive.explanation, host);
          await teletype.print(primitive.explanation);
          if (failures > 0 && !teletype.interactive)
            throw new Failure(`${failures} of the lines failed; each has a "?" above.`);
          return;
        }
      }
      throw endingOf('', host);
    },
  });
}

/** Runs one command of the user program, without login. */
export function ask(
  registry: Registry,
  from: string | undefined,
  command: string,
  words: readonly string[],
): Promise<void> {
  return runSession<IecPrimitive>(registry, {
    at: { layer: 'iec', host: from, example: 'rsexec' },
    service: iecService,
    opening: () => ({ name: 'IEC-LOGIN.request', user: '', quiet: true }),
    tidy: (connection) => connection.send({ name: 'IEC-LOGOUT.request', orderly: true, explanation: '' }),
    async work(connection, host) {
      let asked = false;
      for await (const primitive of connection) {
        if (primitive.name === 'IEC-LINE.indication') await printLine(primitive.text);
        if (primitive.name === 'IEC-LOGOUT.indication') throw endingOf(primitive.explanation, host);
        if (primitive.name !== 'IEC-READY.indication') continue;
        if (primitive.failure !== undefined) throw new Failure(printable(primitive.failure));
        if (asked) return;
        asked = true;
        connection.send({ name: 'IEC-LINE.request', text: `@${command} ${words.join(' ')}` });
      }
      throw endingOf('', host);
    },
  });
}
