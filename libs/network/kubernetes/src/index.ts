export { BROKER, BROKER_MEMBERS, BROKER_USER } from './broker.ts';
export {
  CONTAINER,
  deploymentName,
  GENERATED_MARK,
  isImage,
  LABEL,
  namespaceOf,
  PORT,
  SECRET,
  type Manifest,
} from './conventions.ts';
export { kustomizeFiles, withImage, type KustomizeFile } from './kustomize.ts';
export { manifests, namespaceObject, networkObjects, PRUNED_KINDS, PRUNED_SELECTOR } from './manifests.ts';
export { deployedNetwork, NETWORK_PLAN, networkInPlanFile } from './plans.ts';
export { manifestText } from './yaml.ts';
