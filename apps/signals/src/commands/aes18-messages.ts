import { readFileSync, statSync } from 'node:fs';
import { about, asUsage, UsageError } from '@septet/command';
import { printable, toHex } from '@septet/core';
import type { MessagePart } from '@septet/primitives/aes18';
import {
  checkPart,
  encodeCharacters,
  LONGEST_MESSAGE,
  REFERENCE_ITEMS,
  referenceData,
  showMessage,
  timeCode,
} from '@septet/signals/aes18';
import type { Content, Outcome, Profile, ReferenceItem } from '@septet/signals/aes18';

export interface MessageOptions {
  readonly title?: string;
  readonly reference?: readonly string[];
  readonly timeCode?: string;
  readonly message?: readonly string[];
  readonly data?: readonly string[];
  readonly priority: number;
  readonly repetition: number;
}

function addressed(option: string, given: string, read: (value: string) => Uint8Array): Content {
  const [, address, extension, value] = /^(0x[0-9a-f]+|\d+)(?:\.(0x[0-9a-f]+|\d+))?=(.*)$/is.exec(given) ?? [];
  if (value === undefined)
    throw new UsageError(`${option} takes ADDRESS=… or ADDRESS.EXTENSION=…, such as 0xD9=…, not "${given}".`);
  return {
    address: Number(address),
    extension: extension === undefined ? undefined : Number(extension),
    data: read(value),
  };
}

function reference(given: string): Content {
  const [, item = '', text = ''] = /^(\w+)=(.*)$/s.exec(given) ?? [];
  if (Object.hasOwn(REFERENCE_ITEMS, item.toLowerCase()))
    return referenceData(item.toLowerCase() as ReferenceItem, text);
  throw new UsageError(`--reference takes ITEM=TEXT, where ITEM is one of ${Object.keys(REFERENCE_ITEMS).join(', ')}.`);
}

function contentsOf(path: string): Uint8Array {
  try {
    if (statSync(path).size > LONGEST_MESSAGE)
      throw new UsageError(`${path} is larger than a message may be: ${LONGEST_MESSAGE} bytes.`);
    return readFileSync(path);
  } catch (error) {
    throw about('read', path, error);
  }
}

/** The messages that a command's options ask for, all checked. */
export function messagesFrom(options: MessageOptions, profile: Profile): MessagePart[] {
  const { priority, repetition } = options;
  return asUsage(() => {
    const contents = [
      ...(options.title === undefined ? [] : [referenceData('title', options.title)]),
      ...(options.reference ?? []).map(reference),
      ...(options.timeCode === undefined ? [] : [timeCode(options.timeCode)]),
      ...(options.message ?? []).map((given) => addressed('--message', given, encodeCharacters)),
      ...(options.data ?? []).map((given) => addressed('--data', given, contentsOf)),
    ];
    if (contents.length === 0)
      throw new UsageError('Give something to send: --title, --reference, --time-code, --message or --data.');
    const messages = contents.map((content) => ({ ...content, priority, repetition, more: false }));
    for (const message of messages) checkPart(message, profile);
    return messages;
  });
}

export function printOutcome(outcome: Outcome, json: boolean | undefined): void {
  const { address, extension } = outcome;
  const lost = outcome.name === 'MESSAGE-LOST.indication';
  const { label, text } = lost ? { label: 'lost', text: outcome.explanation } : showMessage(outcome);
  if (json) {
    const details = lost ? { lost } : { priority: outcome.priority, data: toHex(outcome.data) };
    return console.log(JSON.stringify({ address, extension, label, text, ...details }));
  }
  const place = [address, extension].flatMap((octet) =>
    octet === undefined ? [] : toHex(Uint8Array.of(octet)).toUpperCase(),
  );
  console.log(`${place.join('.').padEnd(5)}  ${label}: ${printable(text)}`);
}
