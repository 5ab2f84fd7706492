import type { FileConfig } from '@septet/osi/file';
import type { DriverContext } from '@septet/runtime';
import { recoverStore } from '@septet/storage';
import { Filestore } from './index.ts';

export async function createDriver(context: DriverContext<FileConfig>): Promise<Filestore> {
  return new Filestore(await recoverStore(context.directory('files')), context.config);
}
