// A file of its own, so that a service with a plan in JSON never loads the YAML parser.
import { parseYaml } from '@septet/codecs/yaml';

const DEPTH = 64;

export function parse(text: string): unknown {
  const refuse = (line: number): never => {
    throw new RangeError(`at line ${line}, lists and maps are nested more than ${DEPTH} deep.`);
  };
  const document = parseYaml(text, {}, { depth: DEPTH, refuse });
  if (document.errors[0]) throw document.errors[0];
  return document.toJS();
}
