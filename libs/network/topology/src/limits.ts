import { PARTITIONS } from '@septet/core';

export const LIMITS = {
  /** Characters in a topology file. */
  length: 1 << 20,
  /** Maps, lists and scalars, with every alias expanded. */
  values: 200_000,
  depth: 32,
  plugins: 64,
  hosts: 256,
  services: 4096,
  layersPerHost: 128,
  replicas: PARTITIONS,
  /** Two names, a hyphen and a pod's suffix must fit Kubernetes's 63 characters. */
  nameLength: 23,
  networkNameLength: 40,
  /** Problems that one error lists. */
  problems: 20,
} as const;
