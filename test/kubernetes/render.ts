import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installation } from '@septet/registry';
import { parseAllDocuments } from 'yaml';
import { judge } from '../support/judges.ts';

export const KUBERNETES = join(installation.root, 'deploy/kubernetes');

/** Reads a stream of objects as Kubernetes does: as YAML 1.1. */
export const objectsIn = (text) => parseAllDocuments(text, { version: '1.1' }).map((document) => document.toJS());

export function kustomize(context, directory) {
  const options = { encoding: 'utf8', maxBuffer: 1 << 26 };
  return objectsIn(execFileSync(judge(context, 'kubectl'), ['kustomize', directory], options));
}
