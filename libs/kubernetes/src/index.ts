export { GENERATED_MARK, kustomizeFiles, type KustomizeFile } from './kustomize.ts';
export { manifests } from './manifests.ts';
export { SECRET } from './conventions.ts';
