import type { Driver } from '@septet/core';
import type { OperatorMessage, ServicesTypes } from '@septet/rpcnet/services';
import type { DriverContext } from '@septet/runtime';
import { Records, storageError } from '@septet/storage';
import * as z from 'zod';
import { RestartNumber } from './restart-number.ts';

const FORMAT_VERSION = 1;
const KEY = 'messages';

const message = z.object({ host: z.string(), application: z.string(), text: z.string(), date: z.number() });

/** What a Network Services Manager keeps on disk: its restart number, and the operator's messages. */
export class ManagerDirectory implements Driver<ServicesTypes> {
  private readonly restartNumber: RestartNumber;
  private readonly messages: Records<readonly OperatorMessage[]>;

  constructor(
    directory: string,
    private readonly warn: (problem: string) => void,
  ) {
    this.restartNumber = new RestartNumber(directory);
    this.messages = new Records(directory, FORMAT_VERSION, z.array(message));
  }

  /** A manager that is handed over does not ask for a restart number, and may not have kept its messages so far. */
  async activate(deliver: (result: ServicesTypes['result']) => void): Promise<void> {
    deliver({ messages: await this.read() });
  }

  async perform(effect: ServicesTypes['effect']): Promise<ServicesTypes['result']> {
    if ('first' in effect) return { ...(await this.restartNumber.perform(effect)), messages: await this.read() };
    try {
      await this.messages.write(KEY, effect.keep);
      return { kept: effect.receipt };
    } catch (error) {
      return { kept: effect.receipt, problem: storageError(error).message };
    }
  }

  private async read(): Promise<readonly OperatorMessage[]> {
    try {
      return (await this.messages.read(KEY)) ?? [];
    } catch (error) {
      this.warn(`The operator's earlier messages could not be read: ${storageError(error).message}.`);
      return [];
    }
  }
}

export function createDriver(context: DriverContext): ManagerDirectory {
  return new ManagerDirectory(context.directory('state'), (problem) => context.log.warn(problem));
}
