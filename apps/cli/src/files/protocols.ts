import { withChosenPlugins } from '@septet/client';
import type { FileProtocol } from '@septet/copy';
import type { Registry } from '@septet/registry';

/** Those of the shipped families, and then those of the plug-ins that the user has chosen. */
export async function fileProtocolsOf(registry: Registry): Promise<FileProtocol[]> {
  return (await withChosenPlugins(registry)).all('fileProtocols');
}
