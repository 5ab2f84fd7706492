import { mkdirSync, writeFileSync } from 'node:fs';
import tabtab from '@pnpm/tabtab';

/** The scripts that `septet completion` prints. Their templates are files of the library, which a bundle would lack. */
export async function writeCompletions(): Promise<void> {
  mkdirSync('dist/completions');
  for (const shell of tabtab.SUPPORTED_SHELLS) {
    const script = await tabtab.getCompletionScript({ name: 'septet', completer: 'septet', shell });
    writeFileSync(`dist/completions/septet.${shell}`, script);
  }
}
