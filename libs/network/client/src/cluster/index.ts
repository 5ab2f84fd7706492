// Reaching a deployed network through kubectl.
export { serveForwards } from './forwarder.ts';
export { explain, Kubectl, KubectlError, objectsIn } from './kubectl.ts';
export {
  awaitEnd,
  create,
  credentialsIn,
  findNamespace,
  findSecret,
  isEmpty,
  newNamespace,
  newSecret,
  wasMadeByUs,
} from './namespace.ts';
export {
  byId,
  hasEnded,
  idOf,
  isClaim,
  isLeaving,
  isReady,
  labelOf,
  nameOf,
  ofKind,
  referenceTo,
  resourceOf,
  workloadsIn,
  type KubernetesObject,
  type Workload,
} from './objects.ts';
export { openDeployed, planIn } from './open.ts';
export { follow, serveFollowing } from './tether.ts';
