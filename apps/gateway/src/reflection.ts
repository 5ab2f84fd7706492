import { readFileSync } from 'node:fs';
import type { PackageDefinition } from '@grpc/proto-loader';
import { ReflectionService } from '@grpc/reflection';

/** Serves the descriptors that buf compiled from proto/ during the build. */
export function createReflection(): ReflectionService {
  const files = JSON.parse(readFileSync(new URL('../grpc/descriptors.json', import.meta.url), 'utf8')) as string[];
  const fileDescriptorProtos = files.map((file) => Buffer.from(file, 'base64'));
  return new ReflectionService({ septet: { fileDescriptorProtos } } as unknown as PackageDefinition);
}
